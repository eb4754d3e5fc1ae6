import { posix } from 'node:path';
import type { Report } from '../../base/diagnostic.js';
import { count } from '../../base/wording.js';
import { encodePath } from '../../config/url-path.js';
import { isMarkdown } from '../../formats/registry.js';
import { textAt } from './field-values.js';
import type { BlogPaths, PostWithPaths } from './find-paths.js';
import { LinkedFiles, readForCopy } from './linked-files.js';
import type { OldBlog } from './old-blog.js';
import { keepHeadingIds, removeAttributeLists } from './text/attributes.js';
import { replaceInProse } from './text/code-samples.js';
import { asHtmlBlock, isHtmlPost } from './text/html-post.js';
import { convertKramdown } from './text/kramdown.js';
import { keepLineBreaks } from './text/line-breaks.js';
import type { PostContext } from './text/post-context.js';
import { convertTags } from './text/template-tags.js';

export type Files = Map<string, () => Buffer>;

export interface ConvertedPost {
  /** The files of the post's new folder. */
  files: Files;
  /** Its cover, if that has a new name. */
  cover: string | undefined;
  /** The place on disk of each picture or download, by the path at which the old site served it. */
  served: Map<string, string>;
}

/** Makes the files of a post's new folder: its text as GitHub's Markdown, and the pictures and downloads that it links to. */
export async function convertPost(
  post: PostWithPaths,
  blog: OldBlog,
  { posts, site, move }: BlogPaths,
  report: Report,
): Promise<ConvertedPost> {
  const { address, page, metadata, head, body } = post;
  const linkTo = (name: string) => findLinked(name, post.file, posts);
  const context = { blog, post, subPath: move.kept, linkTo };
  const { text, leftovers } = await convertTags(body.text, context);
  const linked = new LinkedFiles(context, site, page?.path ?? address.path ?? '/');
  const source = Buffer.from(head + (await linked.rewrite(await convertSyntax(text, post.file, blog))));
  const cover = metadata.cover && linked.add(metadata.cover);
  if (leftovers.length > 0) {
    const lines = leftovers.map(({ tag, line }) => `  line ${line + body.firstLine - 1}: ${tag}`);
    const message = `${count(lines.length, 'template tag')} could not be converted, and will show as text:\n${lines.join('\n')}`;
    report({ severity: 'warning', file: post.file, message, hint: 'Edit the copy by hand.' });
  }
  if (linked.missing.size > 0) {
    const message = `${count(linked.missing.size, 'linked file')} could not be found in the old blog, or exceeded 10 MB:\n${[...linked.missing].map((link) => `  ${link}`).join('\n')}`;
    report({ severity: 'warning', file: post.file, message, hint: 'Put each at that path under public/.' });
  }
  const files: Files = new Map([[body.name, () => source]]);
  for (const [name, location] of linked.files) files.set(name, () => readForCopy(location));
  return { files, cover: cover === metadata.cover ? undefined : cover, served: linked.served };
}

/** Rewrites what the old tool's Markdown showed otherwise than GitHub's does. */
async function convertSyntax(source: string, file: string, blog: OldBlog): Promise<string> {
  if (isHtmlPost(file)) return asHtmlBlock(source);
  if (!isMarkdown(file) || /\.mdx$/i.test(file)) return source;
  const plain = await removeAttributeLists(await keepHeadingIds(await encodeSpacesInLinks(source, blog)));
  const text = blog.tool === 'jekyll' ? await convertKramdown(plain) : plain;
  return blog.breaksLines ? keepLineBreaks(text) : text;
}

/** kramdown allows a space in a picture's path, as in `![](my cat.png)`. GitHub's Markdown does not. */
async function encodeSpacesInLinks(text: string, { dialect }: OldBlog): Promise<string> {
  const spaced = /(?<=\]\()[^\s()<>"'{}]+(?: [^\s()<>"'{}]+)+(?<=\.\w{2,4})(?=\)| ["'])/g;
  return dialect === 'jekyll' ? replaceInProse(text, spaced, ([path]) => path.replaceAll(' ', '%20')) : text;
}

/** The old tools name a post from the linking one's folder, or by any end of its path, with or without the extension. */
function findLinked(name: string, from: string, posts: PostWithPaths[]): ReturnType<PostContext['linkTo']> {
  const bare = (path: string): string =>
    posix.join('/', path).replace(/(\/index)?(\.(md|mdx|markdown|mkd|html|adoc))?\/?$/, '');
  if (!name) return undefined;
  const near = bare(posix.join(posix.dirname(from), name));
  const found =
    posts.find(({ file }) => bare(file) === near) ??
    posts.find(({ file }) => bare(file) === bare(name)) ??
    // Nothing is left of `index.md`, the home page, and every path ends with that.
    posts.find(({ file }) => bare(name) !== '' && bare(file).endsWith(bare(name)));
  const title = textAt(found?.entryKeys, 'title') ?? found?.metadata.title ?? name;
  return found?.path ? { path: encodePath(found.path), title } : undefined;
}
