import { readdirSync, statSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { type Finding, Problem } from '../base/diagnostic.js';
import { compareText } from '../base/order.js';
import { checkLimits, describeFile, type Gist, MAX_FILE_BYTES } from './gist.js';

/** Dotfiles and what editors and systems leave behind are no part of a post. */
export function isIgnoredFile(name: string): boolean {
  return /^\.|~$|\.(bak|orig)$|^#.*#$|^(thumbs\.db|desktop\.ini)$/i.test(name);
}

/**
 * Reads a folder, or one file, as a gist. As a gist has no folders, sub-folders are left out. With `wanted`, only those
 * files are read, and one that is too large is passed over.
 */
export function readLocalGist(
  root: string,
  path: string,
  warn: (finding: Finding) => void,
  wanted?: (name: string) => boolean,
): Gist {
  const location = resolve(root, path);
  const stats = statSync(location, { throwIfNoEntry: false });
  if (!stats) {
    throw new Problem({
      message: `There is no folder or file at ${path}.`,
      hint: 'Correct its "path" in posts.json, or remove the entry.',
    });
  }
  const found = (stats.isDirectory() ? listFiles(location, warn) : [location]).map((file) => ({
    name: basename(file).normalize('NFC'),
    size: file === location ? stats.size : statSync(file).size,
    location: file,
  }));
  if (!wanted) checkLimits(found);
  const files = found
    .filter(({ name, size }) => !wanted || (wanted(name) && size <= MAX_FILE_BYTES))
    .map((file) => describeFile(file.name, file.location));
  return { description: '', files: files.sort((a, b) => compareText(a.name, b.name)) };
}

function listFiles(folder: string, warn: (finding: Finding) => void): string[] {
  const items = readdirSync(folder, { withFileTypes: true }).filter(({ name }) => !isIgnoredFile(name));
  // A cloned gist could hold a link to any file on this machine.
  for (const { name } of items.filter((item) => item.isSymbolicLink())) {
    warn({ file: name, message: 'The symbolic link was left out.', hint: 'Put the file itself in the folder.' });
  }
  return items.filter((item) => item.isFile()).map(({ name }) => join(folder, name));
}
