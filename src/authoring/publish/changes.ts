import { isUtf8 } from 'node:buffer';
import { commandLine } from '../../base/command-line.js';
import { type Finding, Problem } from '../../base/diagnostic.js';
import { compareText } from '../../base/order.js';
import type { Hashes } from '../../config/sync.js';
import { type GistFile, readGistFile } from '../../gists/gist.js';
import { isIgnoredFile } from '../../gists/local.js';
import type { LocalPost } from './local-post.js';

/** What becomes of a file that differs between the two sides. Its name is spelt as the gist has it. */
export type Change =
  | { action: 'add' | 'update'; name: string; file: GistFile; content: string }
  /** Only git can send it. */
  | { action: 'push'; name: string; file: GistFile }
  | { action: 'delete' | 'keep'; name: string };

export interface ChangeFlags {
  /** Delete from the gist what the folder lacks. */
  sync?: boolean;
  /** Overwrite what was changed on the web. */
  force?: boolean;
}

export function hashesOf(files: GistFile[]): Hashes {
  return new Map(files.map(({ name, hash }) => [name.normalize('NFC'), hash]));
}

export function isSent({ action }: Change): boolean {
  return action !== 'push' && action !== 'keep';
}

/** Compares both sides with what they held at the last sync, and refuses whatever would lose something. */
export function planChanges(local: LocalPost, remote: GistFile[], synced: Hashes, flags: ChangeFlags): Change[] {
  const ours = new Map(local.files.map((file) => [file.name, file]));
  const theirs = new Map(remote.map((file) => [file.name.normalize('NFC'), file]));
  const changes: Change[] = [];
  const faults: Finding[] = [];
  for (const key of [...new Set([...ours.keys(), ...theirs.keys()])].sort(compareText)) {
    const file = ours.get(key);
    const other = theirs.get(key);
    const base = synced.get(key);
    const name = other?.name ?? key;
    if (file?.hash === other?.hash || isIgnoredFile(name) || local.leftOut.has(key)) continue;
    if (!file && !flags.sync) changes.push({ action: 'keep', name });
    else if (other?.hash !== base && !flags.force) {
      const what = other ? (base ? 'edited' : 'added') : 'deleted';
      const isOnlyThere = file?.hash === base;
      const hint = isOnlyThere
        ? `Take that change first: ${commandLine('gistblog', 'pull', `./${local.path}`)}`
        : 'It changed here too. Bring what you want of the web version into yours, then publish with --force.';
      faults.push({ file: name, message: `The file was ${what} on the web since the last sync.`, hint });
    } else {
      const change = file ? toSend(file, other) : { action: 'delete' as const, name };
      if ('action' in change) changes.push(change);
      else faults.push({ ...change, file: name });
    }
  }
  if (faults.length > 0) throw new Problem(faults.map((fault) => ({ ...fault, post: local.path })));
  return changes;
}

function toSend(file: GistFile, other: GistFile | undefined): Change | Finding {
  const name = other?.name ?? file.name;
  const bytes = readGistFile(file);
  if (!isUtf8(bytes) || bytes.includes(0)) return { action: 'push', name, file };
  const content = bytes.toString('utf8');
  if (content.trim() === '') {
    const why = other ? 'GitHub would take that for a deletion' : 'GitHub refuses such a file';
    const hint = `Write something in it, or delete it${other ? ' and publish with --sync' : ''}.`;
    return { message: `The file is empty or blank, and ${why}.`, hint };
  }
  if (!other && /^gistfile\d/.test(name)) {
    return { message: 'GitHub keeps names like this one for itself.', hint: 'Rename the file.' };
  }
  return { action: other ? 'update' : 'add', name, file, content };
}

/** The gist's files once every change has reached it, also those that wait for git. */
export function filesAfter(remote: GistFile[], changes: Change[]): GistFile[] {
  const files = new Map(remote.map((file) => [file.name, file]));
  for (const change of changes) {
    if ('file' in change) files.set(change.name, { ...change.file, name: change.name });
    else if (change.action === 'delete') files.delete(change.name);
  }
  return [...files.values()].sort((a, b) => compareText(a.name, b.name));
}

/** What to remember once the changes are sent. A file that still differs keeps what was known of it. */
export function syncedAfter(local: LocalPost, remote: GistFile[], synced: Hashes, changes: Change[]): Hashes {
  const ours = hashesOf(local.files);
  const theirs = hashesOf(filesAfter(remote, changes.filter(isSent)));
  return new Map(
    [...theirs].flatMap(([name, hash]) => {
      const agreed = ours.get(name) === hash ? hash : synced.get(name);
      return agreed ? [[name, agreed] as const] : [];
    }),
  );
}
