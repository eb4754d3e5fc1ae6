import { compareText } from '../../base/order.js';
import { outputFileOf, toPagePath } from '../../config/url-path.js';
import { PATHS } from '../../site/paths.js';
import { tagPath } from '../../site/tags.js';
import { knownEntries } from '../known-entries.js';
import { readTakenUrls } from '../taken-urls.js';
import type { Workspace } from '../workspace.js';
import type { BlogPaths } from './find-paths.js';

/** What the old site served and the new one will not, as paths of the new site. */
export interface LostUrls {
  pages: string[];
  files: string[];
}

/** A later page of a list, or the archive of a year or a month. There are many, and few links lead to them. */
const MINOR_LIST = /\/page\/?\d+\/$|\/\d{4}\/(\d\d\/){0,2}$/;
/** Styles, scripts and fonts, which only the old theme needed. */
const THEME_FILE = /\.(s?css|m?js|map|woff2?|ttf|otf|eot)$/i;

/** `posts` are the published ones, and `kept` has the other paths that this import keeps working. */
export async function findLostUrls(
  { posts, site, move }: BlogPaths,
  kept: string[],
  workspace: Workspace,
): Promise<LostUrls> {
  const listed = await readTakenUrls(knownEntries(workspace), workspace);
  const served = new Set([
    ...Object.values(PATHS),
    '/404/',
    ...kept,
    ...listed.flatMap(({ paths }) => paths),
    ...posts.flatMap(({ path, aliases, metadata }) => [path, ...aliases, ...metadata.tags.map(tagPath)]),
  ]);
  const publicFiles = new Set(workspace.publicFiles.map(({ file }) => file));
  const isLost = (path: string): boolean => !served.has(path) && !publicFiles.has(outputFileOf(path));
  const imported = new Set(posts.map(({ page }) => page));
  const pages = (site?.pages ?? [])
    // Hugo makes the first page of each list a redirect, which nothing links to.
    .filter((page) => !imported.has(page) && !(page.redirectsTo && page.path.endsWith('/page/1/')))
    .map(({ path }) => toPagePath(move.toFile(path)));
  const files = (site?.files ?? []).filter((path) => !THEME_FILE.test(path)).map(move.toFile);
  return {
    pages: pages
      .filter(isLost)
      .sort((a, b) => Number(MINOR_LIST.test(a)) - Number(MINOR_LIST.test(b)) || compareText(a, b)),
    files: files.filter(isLost).sort(compareText),
  };
}
