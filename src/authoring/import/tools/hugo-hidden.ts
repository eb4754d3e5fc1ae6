import { readFlag } from '../../../formats/metadata/keys.js';
import { isDate, readDate } from '../../../posts/dates.js';
import { textAt } from '../field-values.js';
import type { OldPost } from '../old-blog.js';
import { cascadesOver } from './hugo-content.js';

/** Hugo has ways to hide a post that a build here knows nothing of. Gives the one that applies. */
export function hiddenByHugo({ file, fields, now }: OldPost, root: string, content: string): string | undefined {
  const expiry = readDate(textAt(fields, 'expirydate') ?? '', 'UTC');
  const render = textAt(fields, '_build.render') ?? textAt(fields, 'build.render') ?? '';
  if (isDate(expiry) && expiry.time <= now.getTime()) return 'its "expiryDate"';
  if (readFlag(textAt(fields, 'headless'))) return '"headless"';
  if (/^(never|link|false)$/.test(render)) return 'its build options';
  if (textAt(fields, 'draft') !== undefined) return undefined;
  const hiding = cascadesOver(file, root, content).find(({ rule }) => readFlag(textAt(rule, 'draft')));
  return hiding && `"cascade" in ${hiding.index}`;
}
