import { posix } from 'node:path';
import { decodeHTMLStrict } from 'entities';
import { toPagePath } from '../../config/url-path.js';
import { isDate, readDate } from '../../posts/dates.js';
import type { Workspace } from '../workspace.js';
import { textAt } from './field-values.js';
import type { OldBlog } from './old-blog.js';
import { findOnOldSite } from './old-site/find-posts.js';
import { inferFeedIds, inferPaths } from './old-site/infer-patterns.js';
import type { Clues } from './old-site/match-pages.js';
import type { OldPage, OldSite } from './old-site/old-site.js';
import { isDraft, isPage, isScheduled, nameOf, type ParsedPost } from './read-old-posts.js';
import { movePaths, type PathMove } from './sub-path.js';
import { subPathOf, withoutEnding, withoutSubPath } from './url-parts.js';

/** An old post with its paths in the new site. */
export interface PostWithPaths extends ParsedPost {
  path?: string;
  /** What `path` would be if the old site had not been read. */
  pathBySettings?: string;
  aliases: string[];
  /** Further paths that are only guesses, and give way to another post. */
  alternatives: string[];
  /** The page of the old site that was made of it. With one, `path` is confirmed. */
  page?: OldPage;
  /** Why `path` may well be wrong. */
  doubt?: string;
  feedId?: string;
}

/** Every post with its paths, and what they were worked out from. */
export interface BlogPaths {
  posts: PostWithPaths[];
  site?: OldSite;
  move: PathMove;
}

/** Gives each post the path that the old site shows for it, or else the best guess. `given` is what `--site` names. */
export async function findPaths(
  sources: ParsedPost[],
  blog: OldBlog,
  given: string | undefined,
  workspace: Workspace,
): Promise<BlogPaths> {
  const subPath = subPathOf(blog.url);
  const posts = sources.map((source) => ({ source, clues: cluesOf(source, subPath) }));
  const published = posts.filter(({ source }) => !isDraft(source));
  const { site, matches } = await findOnOldSite(published, blog, given, workspace);

  const move = movePaths([site?.url, blog.url], workspace.config);
  const confirmed = [...matches].filter(([{ source }]) => !isPage(source));
  const inferredPath = inferPaths(confirmed.map(([{ clues }, page]) => [clues, page]));
  const inferredId = inferFeedIds(confirmed.map(([, page]) => page));
  const confirmedPaths = new Set([...matches.values()].map(({ path }) => withoutEnding(path)));

  /** The best path for a post that the old site does not show, and any reason to doubt it. */
  const guess = (source: ParsedPost, clues: Clues): Pick<PostWithPaths, 'path' | 'doubt'> => {
    const { address, fields } = source;
    if (isDraft(source)) return { path: address.path };
    const hasOwnPath = ['permalink', 'url', 'path'].some((key) => textAt(fields, key));
    const inferred = isPage(source) || hasOwnPath ? undefined : inferredPath?.(clues);
    const path = inferred ?? address.path;
    if (!path) return {};
    if (confirmedPaths.has(withoutEnding(path))) {
      return { doubt: 'the old site has another post at the likeliest path' };
    }
    if (site?.isComplete && !isScheduled(source)) {
      return { path, doubt: `no page in ${site.name} could be matched with the post` };
    }
    if (inferred) {
      return { path, doubt: `the post is not in ${site?.name}, and was given the pattern of those that are` };
    }
    return { path, doubt: blog.doubt ?? address.doubt };
  };

  const located = posts.map((post): PostWithPaths => {
    const { source, clues } = post;
    const { address, metadata, entryKeys } = source;
    const page = matches.get(post);
    const { path: oldPath, doubt } = page ? { path: page.path, doubt: undefined } : guess(source, clues);
    const subPathOnce = (path: string): string => (address.repeatsSubPath ? withoutSubPath(path, subPath) : path);
    const path = oldPath && move.toPage(subPathOnce(oldPath));
    const asAliases = (paths: string[]): string[] =>
      [...new Set(paths.filter((each) => !/^\w+:/.test(each)).map(move.toPage))].filter((each) => each !== path);
    const guesses = [address.path ?? [], address.alternatives ?? []].flat().map(subPathOnce);
    const aliases = [...(address.aliases ?? metadata.aliases), ...(page && site ? redirectsTo(page, site) : [])];
    // The old site's own links show that the sub-path was really there twice.
    if (page?.isLinked && subPathOnce(page.path) !== page.path && !blog.linksRepeatSubPath) aliases.push(page.path);
    const dateOnSite = readDate(page?.date ?? '', 'UTC');
    const wasInFeed = oldPath && !isDraft(source) && !isPage(source);
    return {
      ...source,
      entryKeys: !metadata.date && isDate(dateOnSite) ? { ...entryKeys, date: dateOnSite.iso } : entryKeys,
      fault: oldPath ? undefined : source.fault,
      path,
      pathBySettings: address.path && move.toPage(subPathOnce(address.path)),
      aliases: asAliases(aliases),
      alternatives: asAliases(
        guesses.filter((each) => !page || isOtherSpelling(each, subPathOnce(page.path), address.path)),
      ),
      page,
      doubt,
      feedId: page?.feedId ?? (wasInFeed ? inferredId?.(oldPath) : undefined),
    };
  });
  return { posts: located, site, move };
}

function redirectsTo(target: OldPage, { pages }: OldSite): string[] {
  const key = withoutEnding(target.path);
  return pages.filter((page) => page.redirectsTo && withoutEnding(page.redirectsTo) === key).map(({ path }) => path);
}

/** Hosts serve `/a` from `a.html`, so links may use either. A confirmed post keeps such a guess as an alias, and no other. */
function isOtherSpelling(guess: string, path: string, likeliest = ''): boolean {
  const hasEnding = (each: string): boolean => withoutEnding(each) !== each;
  return withoutEnding(guess) === withoutEnding(path) && !(hasEnding(path) && hasEnding(likeliest));
}

function cluesOf({ file, address, metadata, body, entryKeys }: ParsedPost, subPath: string): Clues {
  const title = textAt(entryKeys, 'title') ?? metadata.title ?? /^\s*# (.+)/.exec(body.text)?.[1];
  const paths = [address.path ?? [], address.alternatives ?? []].flat();
  const withoutRepeat = address.repeatsSubPath ? paths.map((path) => withoutSubPath(path, subPath)) : [];
  return {
    file,
    title: title && decodeHTMLStrict(title),
    names: [address.slug, nameOf(file), metadata.slug ?? '', posix.parse(file).name.replace(/^index$/, '')],
    day: metadata.date?.iso.slice(0, 10),
    paths: [...paths, ...withoutRepeat].map(toPagePath),
  };
}
