import { existsSync, readFileSync } from 'node:fs';
import { basename, join, posix } from 'node:path';
import { diagnosticsOf, isError, type Diagnostic, type Finding } from '../../base/diagnostic.js';
import { readIfPresent, writeAtomically } from '../../base/files.js';
import { count } from '../../base/wording.js';
import { EntriesFile } from '../../config/edit-entries.js';
import { describeEntry, type Entry } from '../../config/entries.js';
import { encodePath, foldPath, toPagePath } from '../../config/url-path.js';
import { isMarkdown } from '../../posts/roles.js';
import { slugOfTitle } from '../../posts/slugs.js';
import { knownEntries, knownSlug } from '../reserve.js';
import type { Workspace } from '../workspace.js';
import { admit, type Imported } from './admit.js';
import { Media } from './media.js';
import { textAt, type OldBlog } from './old-blog.js';
import { readOldPost, subPathToKeep, type Arrival } from './read-old-post.js';
import { convertTags, type TagContext } from './template-tags.js';

const FOLDER = 'imported';
const MOST_EXAMPLES = 8;

/** Copies an old blog's posts into folders of their own, and lists each at the URL that it had. */
export function importBlog(blog: OldBlog, dryRun: boolean, workspace: Workspace): Imported {
  const { config, entries, lock } = workspace;
  const sourceOf = (file: string): string => `${basename(blog.root)}/${file}`;
  const earlier = new Set(entries.map(({ metadata }) => textAt(metadata, 'importedfrom')));
  const tell = (file: string, diagnostic: Diagnostic): void => {
    if (!earlier.has(sourceOf(file))) workspace.report({ ...diagnostic, post: undefined, file });
  };
  const leaveOut = (file: string, fault: Finding): void =>
    tell(file, { ...fault, severity: 'warning', message: `${fault.message} The post was not imported.` });

  const sources = blog.files.filter(
    (file) => isMarkdown(file) || /\.(html?|textile|adoc|asciidoc|org|rst)$/i.test(file),
  );
  const arrivals = sources.flatMap((file) => {
    try {
      return readOldPost(file, blog, workspace, (finding) => tell(file, { ...finding, severity: 'warning' }));
    } catch (error) {
      for (const fault of diagnosticsOf(error)) leaveOut(file, fault);
      return [];
    }
  });
  const subPath = subPathToKeep(blog, config);
  const slugs = new Set(knownEntries(workspace).map((entry) => foldPath(knownSlug(entry, lock) ?? '')));
  for (const { slug } of lock.values()) slugs.add(foldPath(slug));
  const planned = arrivals
    .filter(({ post }) => !earlier.has(sourceOf(post.file)))
    .map((arrival) => {
      const { post, address, metadata, keys } = arrival;
      const context = { blog, post, subPath, linkTo: (name: string) => findLinked(name, post.file, arrivals) };
      const { files, cover } = convert(arrival, context, (diagnostic) => tell(post.file, diagnostic));
      const slug = freeSlug(address.slug, files, slugs, config.root);
      const { aliases = [] } = address;
      const ownAliases = aliases.join() === metadata.aliases.map(toPagePath).join() ? undefined : aliases;
      const fields = {
        slug,
        permalink: address.path?.replaceAll('%', '%25').replace(/[?#]/g, encodeURIComponent),
        aliases: ownAliases,
        cover,
        ...keys,
        importedFrom: sourceOf(post.file),
      };
      const entry: Entry = { path: `${FOLDER}/${slug}`, metadata: fields };
      const draft = metadata.draft || keys.draft === true;
      return {
        entry,
        title: slug,
        metadata: { ...metadata, slug, permalink: address.path, aliases, draft },
        files,
        file: post.file,
      };
    });

  const { admitted, faults } = admit(planned, workspace);
  for (const { entry, file } of planned) {
    for (const fault of faults.filter(({ post }) => post === describeEntry(entry)))
      (isError(fault) ? leaveOut : tell)(file, fault);
  }
  if (!dryRun && admitted.length > 0) {
    for (const { entry, files } of admitted) {
      for (const [name, content] of files) writeAtomically(join(config.root, entry.path ?? '', name), content());
    }
    const list = new EntriesFile(config.root);
    list.append(...admitted.map(({ entry }) => ({ path: entry.path, ...entry.metadata })));
    list.save();
  }
  const known = sources.filter((file) => earlier.has(sourceOf(file))).length;
  return {
    posts: admitted.map(({ file, url }) => ({ source: file, url })),
    known,
    leftOut: sources.length - known - admitted.length,
  };
}

type Files = Map<string, () => Buffer>;

function convert(
  { post, address, metadata, head, body }: Arrival,
  context: TagContext,
  tell: (diagnostic: Diagnostic) => void,
) {
  const { text, leftovers } = convertTags(body.text, context);
  const media = new Media(context.blog, post.file, address.path ?? '/');
  const markdown = Buffer.from(head + media.rewrite(text));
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

/** A slug that no post has, and whose folder is free or holds what an interrupted import left of this very post. */
function freeSlug(wanted: string, files: Files, slugs: Set<string>, root: string): string {
  const base = /^[\p{L}\p{N}][\p{L}\p{N}\p{M}_.-]{0,59}(?<!\.)$/u.test(wanted)
    ? wanted.normalize('NFC')
    : slugOfTitle(wanted);
  for (let number = 1; ; number++) {
    const slug = number === 1 ? base : `${base}-${number}`;
    const folder = join(root, FOLDER, slug);
    const isOwn = (): boolean =>
      [...files].every(([name, content], index) => readIfPresent(join(folder, name))?.equals(content()) ?? index > 0);
    if (slugs.has(foldPath(slug)) || (existsSync(folder) && !isOwn())) continue;
    slugs.add(foldPath(slug));
    return slug;
  }
}

/** The old tools name a post from the linking one's folder, or by any end of its path, with or without the extension. */
function findLinked(name: string, from: string, arrivals: Arrival[]): ReturnType<TagContext['linkTo']> {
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
