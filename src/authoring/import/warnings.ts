import type { Report } from '../../base/diagnostic.js';
import { count } from '../../base/wording.js';
import { fullUrlOf } from '../../site/urls.js';
import type { Workspace } from '../workspace.js';
import type { BlogPaths, PostWithPaths } from './find-paths.js';
import type { OldBlog } from './old-blog.js';
import { isDraft, isPage } from './read-old-posts.js';

/** Gives one warning for each reason to doubt a URL, and one for each post that has no date. */
export function warnOfGuesses(posts: PostWithPaths[], report: Report): void {
  const published = posts.filter((post) => !isDraft(post));
  for (const doubt of new Set(published.flatMap((post) => post.doubt ?? []))) {
    const doubtful = published.filter((post) => post.doubt === doubt);
    const examples = doubtful.map(({ file, path }) => `\n  ${file} → ${path ?? 'a new URL'}`);
    report({
      severity: 'warning',
      message: `The URL of ${count(doubtful.length, 'post')} is a guess, because ${doubt}:${examples.join('')}`,
      hint: 'Import again with --site and a fresh build of the old blog, or check each "permalink" in posts.json.',
    });
  }
  for (const { file, entryKeys, fault } of published.filter((each) => !each.metadata.date && !isPage(each))) {
    const unknown = 'It has no date, and git does not know when it was written.';
    const result =
      typeof entryKeys.date === 'string'
        ? `It gets the one that the old site shows, ${entryKeys.date.slice(0, 10)}.`
        : `It will be dated the day of its first build${fault ? ', and its old URL cannot be told' : ''}.`;
    report({
      severity: 'warning',
      file,
      message: `${unknown} ${result}`,
      hint: 'Give its entry the right "date".',
    });
  }
}

/** Where the whole old site was read, the summary lists such pages by their URLs instead. */
export function warnOfSkippedPages({ skippedPages = [] }: OldBlog, { site }: BlogPaths, report: Report): void {
  if (skippedPages.length === 0 || site?.isComplete) return;
  const files = skippedPages.map((file) => `\n  ${file}`).join('');
  report({
    severity: 'warning',
    message: `${count(skippedPages.length, 'page')} could not be imported, as only the old theme or its scripts can show them:${files}`,
    hint: 'To keep one as it was, copy its built HTML to public/.',
  });
}

/** Tells how the feed at the old address will differ from the old one. `posts` are the published ones. */
export function warnOfFeedChanges({ posts, site, move }: BlogPaths, { config, siteRecord, report }: Workspace): void {
  const feed = site?.feeds[0];
  if (!feed) return;
  const size = feed.entries.length;
  if (size > 0 && size < Math.min(config.feedSize, posts.filter((post) => !isPage(post)).length)) {
    report({
      severity: 'notice',
      message: `The old feed held ${count(size, 'post')}, and this site's holds ${config.feedSize}. Feed readers may show the older ones as unread.`,
      hint: `To avoid that, set feedSize: ${size} in site.config.ts before you deploy.`,
    });
  }
  const id = feed.path && fullUrlOf(move.toFile(feed.path), { ...config, url: siteRecord.feedOrigin ?? config.url });
  if (feed.id && id && feed.id !== id) {
    report({
      severity: 'notice',
      message: `The old feed's own id, ${feed.id}, becomes ${id}.`,
      hint: "Subscriptions go by the feed's address, and entries keep their ids, so there is nothing to do.",
    });
  }
}
