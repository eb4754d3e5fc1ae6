import { readFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import { decodeHTMLStrict } from 'entities';
import { decodeStrictly } from '../../base/decode.js';
import { diagnosticsOf, type Finding, Problem, type Report } from '../../base/diagnostic.js';
import type { Fields } from '../../base/records.js';
import type { Document } from '../../formats/format.js';
import { formatOf, isProse } from '../../formats/registry.js';
import { splitDatedName } from '../../posts/dates.js';
import { isBlank } from '../../posts/layers.js';
import type { Metadata } from '../../posts/post.js';
import { documentOf } from '../../posts/prose-files.js';
import { readPost } from '../../posts/read-post.js';
import type { Workspace } from '../workspace.js';
import { asNotImported } from './check-new-posts.js';
import { textAt } from './field-values.js';
import { firstCommitDate } from './first-commit.js';
import type { OldAddress, OldBlog, OldPost } from './old-blog.js';
import { isHtmlPost } from './text/html-post.js';

/** An old post that a build would accept, with what its own file and its tool's settings say. */
export interface ParsedPost extends OldPost {
  address: OldAddress;
  /** Why the settings give it no path. The old site may still know one. */
  fault?: Problem;
  metadata: Metadata;
  /** Its front matter, as it stands. */
  head: string;
  /** Its name is the one that the copy gets. */
  body: Document;
  /** Keys that its entry needs beside its slug and paths. */
  entryKeys: Fields;
}

/** Reads every post that can be read, and reports the others. `empty` names the files with nothing after their front matter. */
export async function readOldPosts(
  blog: OldBlog,
  workspace: Workspace,
  report: Report,
): Promise<{ posts: ParsedPost[]; empty: string[] }> {
  const posts: ParsedPost[] = [];
  const empty: string[] = [];
  for (const file of blog.passedOver ?? []) {
    const message = 'It has a date, but is not named or placed as the other posts are, so it was not imported.';
    report({ severity: 'warning', file, message, hint: 'To take it too, import again with --tool unknown.' });
  }
  for (const file of blog.files) {
    const warn = (finding: Finding): void => report({ ...finding, severity: 'warning', file });
    try {
      const post = await readOldPost(file, blog, workspace, warn);
      // A post that only sends readers elsewhere needs no body.
      if (isBlank(post.body.text) && !textAt(post.fields, 'redirect_to')) {
        empty.push(file);
        warn({ message: 'It has no body, so it was not imported.', hint: 'To keep it, give it one and import again.' });
        continue;
      }
      posts.push(post);
      if (!post.address.hiddenBy) continue;
      const message = `It comes over as a draft, because of ${post.address.hiddenBy}.`;
      warn({ message, hint: 'To publish it, delete "draft" from its entry.' });
    } catch (error) {
      for (const fault of diagnosticsOf(error)) report({ ...asNotImported(fault), file });
    }
  }
  return { posts, empty };
}

async function readOldPost(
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
  const entryKeys: Fields = {};
  // The permalink is overridden, because only the old tool's rules can fill in one such as `/:categories/:title`.
  const read = (onWarning: typeof warn) =>
    readPost({ path: file, metadata: { ...entryKeys, permalink: '/' } }, gist, settings, () => bytes, onWarning);
  // An empty file gets a warning of its own.
  let parsed = await read(source.trim() ? warn : () => {}).catch(async (error: unknown) => {
    entryKeys.date = splitDatedName(name).date;
    if (!(error instanceof Problem) || !entryKeys.date) throw error;
    const mended = await read(() => {});
    for (const fault of error.diagnostics) {
      warn({ ...fault, hint: 'The date in the name of the file is used instead.' });
    }
    return mended;
  });
  const { fields = {} } = (await (await formatOf(name).load()).readMetadata?.(name, source, () => {})) ?? {};
  const post: OldPost = { file, fields, date: parsed.metadata.date, updated: parsed.metadata.updated, now };
  let { address, fault } = tryAddress(blog, post);

  const dateByTool = address.entryKeys?.date;
  const dateByGit = post.date || dateByTool ? undefined : await firstCommitDate(blog.root, file);
  if (dateByTool ?? dateByGit) {
    entryKeys.date = dateByTool ?? dateByGit;
    parsed = await read(() => {});
    post.date = parsed.metadata.date;
  }
  if (fault && dateByGit) {
    ({ address, fault } = tryAddress(blog, post));
    address.doubt ??= 'it holds a date, and only git gives the post one';
  }

  // The tool may have given the post other tags than its front matter does here, such as one from its folder.
  const { tags, categories } = address.entryKeys ?? {};
  if (tags ?? categories) {
    Object.assign(entryKeys, { tags, categories });
    parsed = await read(() => {});
  }

  const { metadata, documents } = parsed;
  if (address.hiddenBy) entryKeys.draft = true;
  // A time with no zone was in the old blog's zone. The entry spells that out, as this site has another.
  if (settings.timeZone !== config.timeZone) {
    Object.assign(entryKeys, { date: metadata.date?.iso, publishDate: metadata.heldUntil?.iso });
  }
  // The old themes put the title and description into the page as HTML, so `&amp;` showed as `&`. Here they are text.
  for (const [key, text] of Object.entries({ title: metadata.title, description: metadata.summary })) {
    if (text && decodeHTMLStrict(text) !== text) entryKeys[key] = decodeHTMLStrict(text);
  }
  const body = documents[0] ? documentOf(documents[0], () => bytes) : { name, text: '', firstLine: 1 };
  const head = source.slice(0, source.length - body.text.length);
  const byTool = Object.entries(address.entryKeys ?? {}).filter(([, value]) => value !== undefined);
  return { ...post, address, fault, metadata, head, body, entryKeys: { ...entryKeys, ...Object.fromEntries(byTool) } };
}

export function isDraft({ metadata, entryKeys }: ParsedPost): boolean {
  return metadata.draft || entryKeys.draft === true;
}

export function isPage({ metadata, entryKeys }: ParsedPost): boolean {
  return metadata.page || entryKeys.page === true;
}

/** Whether a post's date is still to come. */
export function isScheduled({ metadata, now }: ParsedPost): boolean {
  return ((metadata.heldUntil ?? metadata.date)?.time ?? 0) > now.getTime();
}

function tryAddress(blog: OldBlog, post: OldPost): Pick<ParsedPost, 'address' | 'fault'> {
  try {
    const address = blog.addressOf(post);
    // A pattern may lack its first slash, as Hexo's do, and an empty `:categories` leaves two slashes in a row.
    return { address: { ...address, path: address.path && `/${address.path}`.replace(/\/{2,}/g, '/') } };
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
