import { lstatSync, mkdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { Problem, type Report } from '../../base/diagnostic.js';
import { writeAtomically } from '../../base/files.js';
import { blobHash } from '../../base/hash.js';
import { quote } from '../../base/wording.js';
import type { Hashes } from '../../config/sync.js';
import { type GistFile, readGistFile } from '../../gists/gist.js';
import { hashesOf } from '../publish/changes.js';

export interface ReceiveRequest {
  files: GistFile[];
  folder: string;
  /** Absent when the folder was never synced. */
  synced: Hashes | undefined;
  mayDelete: boolean;
}

export interface Received {
  written: string[];
  removed: string[];
  /** Local files that differ from the gist's, and stay. */
  kept: string[];
  synced: Hashes;
}

/** Brings a folder up to date with a gist's files. A file is replaced or deleted only if it is as it was last synced. */
export function receiveFiles({ files, folder, synced, mayDelete }: ReceiveRequest, report: Report): Received {
  const hashOf = (name: string): string | undefined => localHash(join(folder, name));
  for (const { name } of files.filter((file) => !isPlainName(file.name))) {
    const message = `The name ${quote(name)} is not safe for a local file, so that file was left out.`;
    report({ severity: 'error', message, hint: 'Rename it in the gist.' });
  }
  const safe = files.filter(({ name }) => isPlainName(name));
  const clashes = synced ? [] : safe.filter(({ name, hash }) => (hashOf(name) ?? hash) !== hash);
  if (clashes.length > 0) {
    const message = 'A different file of this name is in the folder, which was never synced. Nothing was copied.';
    const hint = 'Move the folder away, or pull to another with --to.';
    throw new Problem(clashes.map(({ name }) => ({ file: name, message, hint })));
  }

  const result: Received = { written: [], removed: [], kept: [], synced: new Map(synced) };
  mkdirSync(folder, { recursive: true });
  // Deletions come first: on some systems, a file renamed from "a" to "A" is the same file.
  const theirs = hashesOf(files);
  for (const [name, base] of synced ?? []) {
    if (theirs.has(name) || !isPlainName(name)) continue;
    result.synced.delete(name);
    const hash = hashOf(name);
    if (hash === base && mayDelete) {
      rmSync(join(folder, name));
      result.removed.push(name);
    } else if (hash) {
      const message = 'The file was deleted from the gist. Yours was kept, and publishing would add it again.';
      report({ severity: 'warning', file: name, message });
      result.kept.push(name);
    }
  }
  for (const file of safe) {
    const name = file.name;
    const key = file.name.normalize('NFC');
    const hash = hashOf(name);
    const base = synced?.get(key);
    const isEdited = hash !== undefined && hash !== base && hash !== file.hash;
    if (isEdited) result.kept.push(name);
    else if (hash !== file.hash) {
      writeAtomically(join(folder, name), readGistFile(file));
      result.written.push(name);
    }
    if (!isEdited) result.synced.set(key, file.hash);
    else if (file.hash !== base) {
      const hint = 'Bring what you want of the web version into yours, and publish with --force. Or delete yours.';
      report({ severity: 'error', file: name, message: 'It changed both here and in the gist. Yours was kept.', hint });
    }
  }
  return result;
}

/** Whether a name stays inside its folder on every system, and is not git's own. */
function isPlainName(name: string): boolean {
  const isWindowsStream = process.platform === 'win32' && name.includes(':');
  return !/[\\/\p{Cc}]|^[. ]*$|^(?:\.git|git~1)[. ]*$/iu.test(name) && !isWindowsStream;
}

/** A link or a folder has no content to compare, and counts as an edit. */
function localHash(location: string): string | undefined {
  const stats = lstatSync(location, { throwIfNoEntry: false });
  return stats && (stats.isFile() ? blobHash(readFileSync(location)) : 'not a file');
}
