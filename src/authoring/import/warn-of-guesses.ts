import type { Report } from '../../base/diagnostic.js';
import { count } from '../../base/wording.js';
import type { PostWithPaths } from './find-paths.js';
import { isDraft, isPage } from './read-old-post.js';

/** Gives one warning for each reason to doubt a URL, and one for each post that has no date. */
export function warnOfGuesses(posts: PostWithPaths[], report: Report): void {
  const published = posts.filter((post) => !isDraft(post));
  for (const doubt of new Set(published.flatMap((post) => post.doubt ?? []))) {
    const doubtful = published.filter((post) => post.doubt === doubt);
    const examples = doubtful.map(({ post, path }) => `\n  ${post.file} → ${path ?? 'a new URL'}`);
    report({
      severity: 'warning',
      message: `The URL of ${count(doubtful.length, 'post')} is a guess, because ${doubt}:${examples.join('')}`,
      hint: 'Import again with --site and a fresh build of the old blog, or check each "permalink" in posts.json.',
    });
  }
  for (const { post, keys, fault } of published.filter((each) => !each.metadata.date && !isPage(each))) {
    const unknown = 'It has no date, and git does not know when it was written.';
    const result =
      typeof keys.date === 'string'
        ? `It gets the one that the old site shows, ${keys.date.slice(0, 10)}.`
        : `It will be dated the day of its first build${fault ? ', and its old URL cannot be told' : ''}.`;
    report({
      severity: 'warning',
      file: post.file,
      message: `${unknown} ${result}`,
      hint: 'Give its entry the right "date".',
    });
  }
}
