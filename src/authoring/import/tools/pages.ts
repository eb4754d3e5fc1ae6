import { isMarkdown } from '../../../formats/registry.js';
import { PATHS } from '../../../site/paths.js';
import { textAt } from '../field-values.js';
import { fieldsOf, readLeniently } from '../old-files.js';
import { withoutEnding } from '../url-parts.js';

const OWN_PAGES = [PATHS.home, PATHS.archive, PATHS.tags, PATHS.search, PATHS.notFound].map(withoutEnding);
/** A list of posts, a script, a form or a whole HTML document. None of them would work as the body of a page here. */
const NEEDS_THEME = /\b(site\.(posts|pages|tags|categories)|paginator\.\w+)\b|<(script|form|html)\b/i;

/**
 * Sorts the pages beside a blog's posts into those that are text of their own, such as "About", and the others. A page
 * that this site makes itself, such as the home page, is in neither. `pathOf` gives nothing for a file that was no page.
 */
export function sortPages(
  root: string,
  files: string[],
  pathOf: (file: string) => string | undefined,
): { pages: string[]; skippedPages: string[] } {
  const all = files.filter((file) => {
    const path = isMarkdown(file) || /\.html?$/i.test(file) ? pathOf(file) : undefined;
    return path !== undefined && !OWN_PAGES.includes(withoutEnding(path));
  });
  const isText = (file: string): boolean => {
    const body = readLeniently(root, file).replace(/^[^]*?\n---.*/, '');
    return body.trim() ? !NEEDS_THEME.test(body) : textAt(fieldsOf(root, file), 'redirect_to') !== undefined;
  };
  return { pages: all.filter(isText), skippedPages: all.filter((file) => !isText(file)) };
}
