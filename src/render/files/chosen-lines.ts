import type { Element } from 'hast';
import { count, quote } from '../../base/wording.js';
import { attributeOf } from '../../formats/tree.js';
import type { GistFile } from '../../gists/gist.js';
import { countLines, isPastEnd, type LineRange, parseRanges } from '../code/line-ranges.js';
import { type Scope, warnAt } from '../scope.js';

/**
 * The lines of `source` that a `<gist>` tag's `lines` or `mark` attribute names. It warns of any that are not there,
 * and leaves them out, so the list may be empty. Gives nothing where the tag has no such attribute.
 */
export function chosenLines(
  node: Element,
  attribute: 'lines' | 'mark',
  { name, source }: Pick<GistFile, 'name'> & { source: string | undefined },
  scope: Scope,
): LineRange[] | undefined {
  const written = attributeOf(node, attribute)?.trim();
  if (!written) return undefined;
  const warn = (fault: string, hint: string): void =>
    warnAt(node, scope, { message: `${attribute}=${quote(written)} ${fault}.`, hint });
  const ranges = parseRanges(written);
  if (source === undefined) warn(`does not apply to ${quote(name)}, which is not text`, `Take "${attribute}" out.`);
  else if (!ranges) warn('is not a range of lines', `Write it as ${attribute}="12-20". The first line is 1.`);
  if (source === undefined || !ranges) return [];

  const end = countLines(source);
  if (isPastEnd(ranges, end)) {
    warn(`goes past the end of ${quote(name)}, which has ${count(end, 'line')}`, 'Correct the line numbers.');
  }
  return ranges.filter(([first]) => first <= end).map(([first, last]) => [first, Math.min(last, end)]);
}
