import { readFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import { decodeHTMLStrict } from 'entities';
import { decodeStrictly } from '../../base/decode.js';
import { Problem, type Finding } from '../../base/diagnostic.js';
import type { Fields } from '../../base/records.js';
import type { Document } from '../../formats/format.js';
import { formatOf, isProse } from '../../formats/registry.js';
import { splitDatedName } from '../../posts/dates.js';
import type { Metadata } from '../../posts/post.js';
import { documentOf } from '../../posts/prose-files.js';
import { readPost } from '../../posts/read-post.js';
import type { Workspace } from '../workspace.js';
import { textAt } from './field-values.js';
import { firstCommitDate } from './first-commit.js';
import type { OldAddress, OldBlog, OldPost } from './old-blog.js';
import { isHtmlPost } from './text/html-post.js';

/** An old post that a build would accept, with what its own file and its tool's settings say. */
export interface ParsedPost {
  post: OldPost;
  address: OldAddress;
  /** Why the settings give it no path. The old site may still know one. */
  fault?: Problem;
  metadata: Metadata;
  /** Its front matter, as it stands. */
  head: string;
  /** Its name is the one that the copy gets. */
  body: Document;
  /** Keys that its entry needs beside its slug and paths. */
  keys: Fields;
}

export async function readOldPost(
  file: string,
  blog: OldBlog,
  { config, now }: Workspace,
  warn: (finding: Finding) => void,
): Promise<ParsedPost> {
  const ownName = posix.basename(file).replace(/^[._]+/, '');
  const name = isHtmlPost(file) ? ownName.replace(/\.\w+$/, '.md') : ownName;
  if (!isProse(name)) {
    throw new Problem({ message: 'Its format cannot be shown.', hint: 'Convert it to Markdown, and import again.' });
  }
  const written = decodeStrictly(readFileSync(join(blog.root, file)), file);
  const source = blog.tidy?.(written) ?? written;
  const bytes = Buffer.from(source);
  const gist = { description: '', files: [{ name, size: bytes.length, hash: '', location: '' }] };
  const settings = { ...config, timeZone: zoneOf(blog) ?? config.timeZone };
  const keys: Fields = {};
  // The old tool's own pattern is filled in by its own rules, below.
  const read = (onWarning: typeof warn) =>
    readPost({ path: file, metadata: { ...keys, permalink: '/' } }, gist, settings, () => bytes, onWarning);
  // An empty file gets a warning of its own.
  let parsed = await read(source.trim() ? warn : () => {}).catch(async (error: unknown) => {
    keys.date = splitDatedName(name).date;
    if (!(error instanceof Problem) || !keys.date) throw error;
    const mended = await read(() => {});
    for (const fault of error.diagnostics)
      warn({ ...fault, hint: 'The date in the name of the file is used instead.' });
    return mended;
  });
  const { fields = {} } = (await (await formatOf(name).load()).readMetadata?.(name, source, () => {})) ?? {};
  const post: OldPost = { file, fields, date: parsed.metadata.date, updated: parsed.metadata.updated, now };
  let { address, fault } = tryAddress(blog, post);

  const dateByTool = address.entry?.date;
  const dateByGit = post.date || dateByTool ? undefined : await firstCommitDate(blog.root, file);
  if (dateByTool ?? dateByGit) {
    keys.date = dateByTool ?? dateByGit;
    parsed = await read(() => {});
    post.date = parsed.metadata.date;
  }
  if (fault && dateByGit) {
    ({ address, fault } = tryAddress(blog, post));
    address.doubt ??= 'it holds a date, and only git gives the post one';
  }

  const { metadata, documents } = parsed;
  if (address.hiddenBy) keys.draft = true;
  // The old blog's zone gave a time its meaning.
  if (settings.timeZone !== config.timeZone)
    Object.assign(keys, { date: metadata.date?.iso, publishDate: metadata.heldUntil?.iso });
  // The old themes put these into the page as HTML. Here they are text.
  for (const [key, text] of Object.entries({ title: metadata.title, description: metadata.summary })) {
    if (text && decodeHTMLStrict(text) !== text) keys[key] = decodeHTMLStrict(text);
  }
  const body = documents[0] ? documentOf(documents[0], () => bytes) : { name, text: '', firstLine: 1 };
  const head = source.slice(0, source.length - body.text.length);
  const byTool = Object.entries(address.entry ?? {}).filter(([, value]) => value !== undefined);
  return { post, address, fault, metadata, head, body, keys: { ...keys, ...Object.fromEntries(byTool) } };
}

export function isDraft({ metadata, keys }: ParsedPost): boolean {
  return metadata.draft || keys.draft === true;
}

export function isPage({ metadata, keys }: ParsedPost): boolean {
  return metadata.page || keys.page === true;
}

function tryAddress(blog: OldBlog, post: OldPost): Pick<ParsedPost, 'address' | 'fault'> {
  try {
    return { address: blog.addressOf(post) };
  } catch (error) {
    if (!(error instanceof Problem)) throw error;
    return { address: { slug: textAt(post.fields, 'slug') ?? nameOf(post.file) }, fault: error };
  }
}

/** A file's name without its ending and its date. A file called `index` goes by its folder's name. */
export function nameOf(file: string): string {
  const name = posix.basename(file.replace(/\.\w+$/, '').replace(/\/index(\.[\w-]+)?$/, ''));
  return splitDatedName(name).rest || name;
}

function zoneOf({ settings }: OldBlog): string | undefined {
  const timeZone = textAt(settings, 'timezone');
  try {
    return timeZone && new Intl.DateTimeFormat('en', { timeZone }).resolvedOptions().timeZone;
  } catch {
    throw new Problem({
      message: `The old blog's time zone "${timeZone}" is unknown.`,
      hint: 'Correct it in its settings.',
    });
  }
}
