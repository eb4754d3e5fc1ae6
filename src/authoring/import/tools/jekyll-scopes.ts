import type { Fields } from '../../../base/records.js';
import { readFlag } from '../../../formats/metadata/keys.js';
import { fieldOf } from '../../../posts/layers.js';
import { listAt, textAt } from '../field-values.js';

// What Jekyll makes of a post because of where it lies. Paths are from its source folder.

interface PostPlace {
  file: string;
  /** The parts of its path before and after `_posts`. */
  above: string;
  below: string;
  fields: Fields;
}

const prefixOf = (rule = ''): string => rule.replace(/^\.?\/|^\.$|\*.*/g, '');

/** The front matter that `defaults` in the settings gives to a post, a page or a collection's document. The narrowest scope wins. */
export function defaultsFor(file: string, settings: Fields, type = 'posts'): Fields {
  const folderOf = (rule: unknown): string => prefixOf(textAt(rule, 'scope.path'));
  const narrowness = (rule: unknown): number => folderOf(rule).length * 2 + (textAt(rule, 'scope.type') ? 1 : 0);
  const applying = [fieldOf(settings, 'defaults')]
    .flat()
    .filter((rule) => (textAt(rule, 'scope.type') ?? type) === type && file.startsWith(folderOf(rule)))
    .sort((a, b) => narrowness(a) - narrowness(b));
  return Object.fromEntries(applying.flatMap((rule) => Object.entries(fieldOf(rule, 'values') ?? {})));
}

export function isExcluded(file: string, settings: Fields): boolean {
  return listAt(settings, 'exclude').some((rule) => file.startsWith(prefixOf(rule) || '/'));
}

/** Why Jekyll did not publish a post, if its own front matter does not say. */
export function hiddenByJekyll({ file, above, below, fields }: PostPlace, settings: Fields): string | undefined {
  if (isExcluded(file, settings)) return '"exclude" in the settings';
  const folder = [...above.split('/'), ...below.split('/', 1)].find(
    (name) => name.startsWith('_') && !listAt(settings, 'include').includes(name),
  );
  if (folder) return `the underscore in ${folder}`;
  const isOff = readFlag(fieldOf(defaultsFor(file, settings), 'published')) === false;
  return isOff && fieldOf(fields, 'published') === undefined ? '"defaults" in the settings' : undefined;
}
