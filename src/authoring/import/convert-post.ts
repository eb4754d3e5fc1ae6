import { readFileSync } from 'node:fs';
import { posix } from 'node:path';
import type { Diagnostic } from '../../base/diagnostic.js';
import { count } from '../../base/wording.js';
import { encodePath } from '../../config/url-path.js';
import { Media } from './media.js';
import type { Arrival } from './read-old-post.js';
import { convertTags, type TagContext } from './template-tags.js';

const MOST_EXAMPLES = 8;

export type Files = Map<string, () => Buffer>;

/** The files of an old post's new folder, and its cover if that has a new name. */
export async function convertPost(
  { post, address, metadata, head, body }: Arrival,
  context: TagContext,
  tell: (diagnostic: Diagnostic) => void,
): Promise<{ files: Files; cover: string | undefined }> {
  const { text, leftovers } = convertTags(body.text, context);
  const media = new Media(context.blog, post.file, address.path ?? '/');
  const markdown = Buffer.from(head + (await media.rewrite(text)));
  const cover = metadata.cover && media.adopt(metadata.cover);
  const some = (items: string[]): string =>
    items.slice(0, MOST_EXAMPLES).join('\n') + (items.length > MOST_EXAMPLES ? '\n…' : '');
  if (leftovers.length > 0) {
    const lines = leftovers.map(({ tag, line }) => `  line ${line + body.firstLine - 1}: ${tag}`);
    const message = `${count(lines.length, 'template tag')} could not be converted, and will show as text:\n${lines.join('\n')}`;
    tell({ severity: 'warning', message, hint: 'Edit the copy by hand.' });
  }
  if (media.missing.size > 0) {
    const message = `${count(media.missing.size, 'linked file')} could not be found in the old blog, or exceeded 10 MB:\n${some([...media.missing].map((link) => `  ${link}`))}`;
    tell({ severity: 'warning', message, hint: 'Put each at that path under public/.' });
  }
  const files: Files = new Map([[posix.basename(post.file).replace(/^[._]+/, ''), () => markdown]]);
  for (const [name, location] of media.files) files.set(name, () => readFileSync(location));
  return { files, cover: cover === metadata.cover ? undefined : cover };
}

/** The old tools name a post from the linking one's folder, or by any end of its path, with or without the extension. */
export function findLinked(name: string, from: string, arrivals: Arrival[]): ReturnType<TagContext['linkTo']> {
  const bare = (path: string): string => posix.join('/', path).replace(/(\/index)?(\.(md|markdown|mkd|html))?\/?$/, '');
  if (!name) return undefined;
  const near = bare(posix.join(posix.dirname(from), name));
  const found =
    arrivals.find(({ post }) => bare(post.file) === near) ??
    arrivals.find(({ post }) => bare(post.file).endsWith(bare(name)));
  return found?.address.path
    ? { path: encodePath(found.address.path), title: found.metadata.title ?? name }
    : undefined;
}
