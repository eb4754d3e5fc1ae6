import { existsSync } from 'node:fs';
import { join, posix } from 'node:path';
import type { Node } from 'jsonc-parser';
import { type Finding, Problem } from '../base/diagnostic.js';
import { readSiteText } from '../base/files.js';
import { sha256 } from '../base/hash.js';
import { parseJsonTree, typedValue } from '../base/json.js';
import { lineAt } from '../base/lines.js';
import { type Fields, isFields } from '../base/records.js';
import { quote } from '../base/wording.js';
import { COMMIT, parseGistReference } from './gist-url.js';

export const ENTRIES_FILE = 'posts.json';

/** One post to be: an item of `posts.json`, or a discovered gist. It has an `id` or a `path`. */
export interface Entry {
  id?: string;
  /** From the site's folder, with forward slashes. */
  path?: string;
  file?: string;
  revision?: string;
  /** The entry's other keys, `slug` among them. */
  metadata: Fields;
  /** Its line in `posts.json`. */
  line?: number;
  discovered?: boolean;
  /** The files of its gist or folder that other entries list as drafts, case-folded. */
  draftFiles?: string[];
}

type Source = Pick<Entry, 'id' | 'path' | 'file'>;

/** The entries in the order of the file. A site with no `posts.json` has none. */
export function readEntries(root: string, apiUrl?: string): Entry[] {
  const text = readSiteText(root, ENTRIES_FILE);
  if (text === undefined) return [];
  const tree = parseJsonTree(text, ENTRIES_FILE);
  if (tree.type !== 'array') {
    const hint = 'Write it as [{ "id": "<gist id>", "slug": "hello" }].';
    throw new Problem({ file: ENTRIES_FILE, line: 1, message: 'The file must hold a list of posts.', hint });
  }
  const faults: Finding[] = [];
  const entries = new Map<string, Entry>();
  let line = 1;
  let offset = 0;
  for (const node of tree.children ?? []) {
    line += lineAt(text.slice(offset, node.offset), Infinity) - 1;
    offset = node.offset;
    const entry = findContradiction(node, text) ?? readEntry(typedValue(node, text), apiUrl);
    const twin = 'message' in entry ? undefined : entries.get(entryKey(entry));
    if ('message' in entry) faults.push({ file: ENTRIES_FILE, line, ...entry });
    else if (!twin) entries.set(entryKey(entry), { ...entry, line });
    else {
      faults.push({
        file: ENTRIES_FILE,
        line,
        message: `${describeEntry(entry)} has the same source as ${describeEntry(twin)} on line ${twin.line}.`,
        hint: 'Remove one of them, or give each its own "file". For a second URL, use "aliases".',
      });
    }
  }
  if (faults.length > 0) throw new Problem(faults);
  return [...entries.values()];
}

/** For a site that has published posts, and would lose them all. */
export function checkEntriesExist(root: string): void {
  if (existsSync(join(root, ENTRIES_FILE))) return;
  const hint = 'Restore it from git. To take every post off the site, write [] in it.';
  throw new Problem({ file: ENTRIES_FILE, message: 'The file is missing, but the site has published posts.', hint });
}

function findContradiction({ type, children = [] }: Node, text: string): Finding | undefined {
  const values = new Map<string, string>();
  for (const [key, value] of type === 'object' ? children.map((property) => property.children ?? []) : []) {
    const name = String(key?.value).trim().toLowerCase();
    const written = value ? text.slice(value.offset, value.offset + value.length) : '';
    if ((values.get(name) ?? written) !== written) {
      return { message: `${quote(key?.value)} is given twice, with different values.`, hint: 'Keep one of them.' };
    }
    values.set(name, written);
  }
  return undefined;
}

const SOURCE_KEYS = ['id', 'path', 'file', 'revision'];

function readEntry(value: unknown, apiUrl: string | undefined): Entry | Finding {
  const example = 'Write it as { "id": "<gist id>" } or { "path": "<folder>" }.';
  if (!isFields(value)) return { message: `${quote(value)} is not an entry.`, hint: example };
  const source = new Map<string, string>();
  const others: [string, unknown][] = [];
  for (const [key, item] of Object.entries(value)) {
    const name = key.trim().toLowerCase();
    if (!SOURCE_KEYS.includes(name)) others.push([key, item]);
    else if (typeof item === 'string' || typeof item === 'number') source.set(name, String(item).trim());
    else if (item !== null) return { message: `"${key}" cannot be ${quote(item)}.`, hint: 'Write it as text.' };
  }
  const [id, path, file, revision] = SOURCE_KEYS.map((key) => source.get(key) || undefined);
  const metadata = Object.fromEntries(others);
  if (id && path) {
    return { message: 'The entry has both "id" and "path".', hint: 'Keep one. To set the URL, use "permalink".' };
  }
  if (revision && (path || !COMMIT.test(revision))) {
    const hint = 'A revision goes with an "id", and is a commit hash of 40 hex digits.';
    return { message: `The revision ${quote(revision)} cannot be used.`, hint };
  }
  if (path) return { path: normalisePath(path), file, metadata };
  if (!id) return { message: 'The entry has neither "id" nor "path".', hint: example };
  const address = parseGistReference(id, apiUrl);
  if (!address) return { message: `${quote(id)} is not the id of a gist.`, hint: "Copy it from the gist's URL." };
  return { id: address.id, file, revision: revision?.toLowerCase(), metadata };
}

export function normalisePath(path: string): string {
  return posix.normalize(path.replaceAll('\\', '/')).replace(/(.)\/$/, '$1');
}

/** The key of an entry's record in the lock. It is part of that format, and never shows a gist's id. */
export function entryKey({ id, path = '', file }: Source): string {
  const suffix = file ? `/${file.normalize('NFC')}` : '';
  return id ? `gist:${sha256(id + suffix).slice(0, 32)}` : `path:${path.normalize('NFC')}${suffix}`;
}

/** The slug that the entry itself gives. */
export function entrySlug({ metadata }: Entry): string | undefined {
  const slug = Object.entries(metadata).find(([key]) => key.trim().toLowerCase() === 'slug')?.[1];
  return typeof slug === 'string' || typeof slug === 'number' ? String(slug).trim() || undefined : undefined;
}

/** The entry with this value for a lower-case key, in place of any in another spelling. */
export function withKey(entry: Entry, key: string, value: string | boolean): Entry {
  const others = Object.entries(entry.metadata).filter(([name]) => name.trim().toLowerCase() !== key);
  return { ...entry, metadata: Object.fromEntries([...others, [key, value]]) };
}

/** Names a post in a message. */
export function describeEntry(entry: Entry, slug: string | undefined = entrySlug(entry)): string {
  const source = entry.id ? `${entry.discovered ? 'discovered ' : ''}gist ${entry.id}` : (entry.path ?? '');
  return slug ? `${quote(slug)} (${source})` : source;
}
