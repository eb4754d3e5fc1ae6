import { lstatSync, readdirSync, statSync } from 'node:fs';
import { join, posix, resolve } from 'node:path';
import { Problem } from '../base/diagnostic.js';
import { isWithin, realPath, sitePath } from '../base/files.js';
import { CACHE_FOLDER } from '../base/snapshot.js';
import { TOOL_FOLDER } from '../base/tool.js';
import type { Config } from '../config/types.js';
import { PASTED_FOLDER } from '../pictures/pasted.js';

const HINT = 'Choose a folder of its own, such as "dist", with --out or "outDir".';

/** Refuses an output folder that is, or holds, anything that the site is made from. */
export function checkOutDir({ root, outDir }: Pick<Config, 'root' | 'outDir'>, postPaths: string[]): void {
  const out = realPath(outDir);
  const shown = sitePath(root, outDir);
  const refuse = (reason: string): never => {
    throw new Problem({ message: `The output folder "${shown}" ${reason}.`, hint: HINT });
  };
  const holds = (path: string): boolean => isWithin(out, realPath(resolve(root, path)));
  if (holds('.') || holds(TOOL_FOLDER)) refuse("is, or holds, the site's own folder");
  for (const folder of ['public', 'templates', PASTED_FOLDER, CACHE_FOLDER, '.git', 'node_modules']) {
    if (holds(folder) || isWithin(realPath(join(root, folder)), out)) refuse(`overlaps ${folder}/`);
  }
  const post = postPaths.find(holds);
  if (post) refuse(`is, or holds, the post at ${post}`);
  if (statSync(out, { throwIfNoEntry: false })?.isDirectory() === false) refuse('is a file');
}

/** Finds what stands in the way of new files. Only what an earlier build wrote may be cleared away. */
export function findObstacles(outDir: string, names: string[], stale: Set<string>): string[] {
  const obstacles = new Set<string>();
  const clear = (name: string, wanted: string): void => {
    if (stale.has(name)) return void obstacles.add(name);
    const message = `${join(outDir, name)} is in the way of ${wanted}, and no build wrote it.`;
    throw new Problem({ message, hint: 'Move it away, and build again.' });
  };
  // A symbolic link counts as a file, so that nothing is written through it to a place outside.
  const kinds = new Map<string, 'folder' | 'file' | 'none'>([['.', 'folder']]);
  const kindOf = (name: string): 'folder' | 'file' | 'none' => {
    const known = kinds.get(name);
    if (known) return known;
    const stats = kindOf(posix.dirname(name)) === 'folder' && lstatSync(join(outDir, name), { throwIfNoEntry: false });
    const kind = stats ? (stats.isDirectory() ? 'folder' : 'file') : 'none';
    kinds.set(name, kind);
    return kind;
  };
  for (const name of names) {
    if (kindOf(name) === 'folder') for (const inner of filesUnder(outDir, name)) clear(inner, name);
    for (let folder = posix.dirname(name); folder !== '.'; folder = posix.dirname(folder)) {
      if (kindOf(folder) === 'file') clear(folder, name);
    }
  }
  return [...obstacles];
}

function filesUnder(outDir: string, folder: string): string[] {
  return readdirSync(join(outDir, folder), { withFileTypes: true }).flatMap((item) =>
    item.isDirectory() ? filesUnder(outDir, `${folder}/${item.name}`) : `${folder}/${item.name}`,
  );
}
