import { existsSync, statSync } from 'node:fs';
import { join, relative, resolve } from 'node:path';
import { Problem } from '../../../base/diagnostic.js';
import { isWithin } from '../../../base/files.js';
import { MANIFEST_FILE } from '../../../output/manifest.js';
import type { Workspace } from '../../workspace.js';
import type { OldBlog } from '../old-blog.js';
import { readBuiltFolder, readSavedListing } from './from-disk.js';
import { readLiveSite } from './from-web.js';
import { type Clues, matchPages } from './match-pages.js';
import type { OldPage, OldSite } from './old-site.js';

const USUAL_FOLDERS = ['_site', 'public', 'dist'];

/** Reads the site that `--site` gives, or else a built folder beside the sources, and finds each post's page in it. */
export async function findOnOldSite<Post extends { clues: Clues }>(
  posts: Post[],
  blog: OldBlog,
  given: string | undefined,
  workspace: Workspace,
): Promise<{ site?: OldSite; matches: Map<Post, OldPage> }> {
  const site = given ? await openGivenSite(given, blog, workspace) : findBuiltSite(blog, posts, workspace);
  let matches = matchPages(posts, site?.pages ?? []);
  if (site?.readPages && matches.size < posts.length) {
    const taken = new Set(matches.values());
    await site.readPages(site.pages.filter((page) => !taken.has(page) && page.titles.length === 0));
    matches = matchPages(posts, site.pages);
  }
  if (given && matches.size === 0 && posts.length > 0) {
    throw new Problem({
      message: `None of the posts was found in ${given}, which shows ${site?.pages.length} of a site's pages.`,
      hint: 'Give --site the folder that the old tool built from these posts, or leave it out to guess the URLs.',
    });
  }
  return { site, matches };
}

async function openGivenSite(given: string, blog: OldBlog, { env, report }: Workspace): Promise<OldSite> {
  const stats = /^https?:\/\//i.test(given) ? undefined : statSync(given, { throwIfNoEntry: false });
  if (stats?.isDirectory()) return readBuiltFolder(given, given, blog);
  if (stats) return readSavedListing(given, blog, report);
  if (/^https?:\/\//i.test(given) && URL.canParse(given)) return readLiveSite(given, blog, env, report);
  throw new Problem({
    message: `There is no folder or file at ${given}.`,
    hint: "Give --site the old site's built folder, its sitemap or feed, or a URL that starts with https://.",
  });
}

/**
 * Finds the folder beside the sources that the old tool built. Some tools keep their static files in a folder of such a
 * name, so one counts only if it has pages of the posts.
 */
function findBuiltSite(blog: OldBlog, posts: { clues: Clues }[], { config }: Workspace): OldSite | undefined {
  const folders = new Set([...blog.builtFolders, ...USUAL_FOLDERS].map((name) => resolve(blog.root, name)));
  const sites = [...folders].flatMap((folder) => {
    const isOurs = existsSync(join(folder, MANIFEST_FILE)) || folder === join(config.root, 'public');
    if (isOurs || isWithin(folder, blog.root) || !statSync(folder, { throwIfNoEntry: false })?.isDirectory()) return [];
    const site = readBuiltFolder(folder, relative('.', folder), blog);
    const found = matchPages(posts, site.pages).size;
    const isSite = found * 2 > posts.length || (found > 0 && site.pages.some(({ path }) => path === '/'));
    return isSite ? { site, found } : [];
  });
  return sites.sort((a, b) => b.found - a.found)[0]?.site;
}
