import { Problem } from '../base/diagnostic.js';
import { count, quote } from '../base/wording.js';
import { EntriesFile } from '../config/edit-entries.js';
import { describeEntry, entryKey } from '../config/entries.js';
import { isMarked } from '../gists/discover.js';
import { type EntryWithSlug, findPosts } from './find-posts.js';
import type { Workspace } from './workspace.js';

/** Takes a post out of `posts.json`. Its gist or files stay, and so does its record in the lock. */
export async function removePost(name: string, workspace: Workspace): Promise<EntryWithSlug> {
  const { config, entries, fetcher, report } = workspace;
  const [post, ...others] = await findPosts(name, workspace);
  if (!post || others.length > 0) {
    const all = [post ?? [], others].flat().map(({ entry, slug }) => describeEntry(entry, slug));
    const message = `${quote(name)} names ${count(all.length, 'post')}: ${all.join(', ')}.`;
    throw new Problem({ message, hint: 'Remove each by what is its own: its slug, its gist or its path.' });
  }
  const { entry, slug } = post;
  const hint = `Take the marker out of the gist, or add "${entry.id}" to discover.exclude in site.config.ts.`;
  if (entry.discovered) {
    throw new Problem({ post: describeEntry(entry, slug), message: 'It is discovered, and not in posts.json.', hint });
  }
  const list = new EntriesFile(config.root);
  list.remove(entries.findIndex((each) => entryKey(each) === entryKey(entry)));
  list.save();
  const remote = entry.id ? fetcher.source.cache.detailsOf(entry.id) : undefined;
  const isOwn = remote?.isPublic && remote.owner?.toLowerCase() === config.github.user?.toLowerCase();
  if (
    config.discover &&
    entries.filter(({ id }) => id === entry.id).length === 1 &&
    isOwn &&
    isMarked(remote, config.discover.description) &&
    !config.discover.exclude.includes(remote.id)
  ) {
    report({ severity: 'warning', message: 'The gist is marked as a post, so the next build will discover it.', hint });
  }
  return post;
}
