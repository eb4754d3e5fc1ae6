import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { Problem, type Report } from '../base/diagnostic.js';
import { readIfPresent } from '../base/files.js';
import { quote } from '../base/wording.js';
import type { Config } from '../config/types.js';
import { foldPath } from '../config/url-path.js';
import type { OutputFile } from '../site/types.js';
import { formatManifest, isOutputName, MANIFEST_FILE, readManifest } from './manifest.js';
import { findObstacles } from './out-dir.js';
import { Transaction } from './transaction.js';

/** Counts of files. */
export interface Changes {
  written: number;
  unchanged: number;
  removed: number;
}

interface WriteSteps {
  report: Report;
  /** Whether a file is known to be on the disk as it would be made. */
  isCurrent: (file: OutputFile) => boolean;
  finish: () => void;
}

/**
 * Brings the output folder up to date. Nothing in it changes until every file is ready, and if anything fails
 * from then until `finish` has run, all is put back.
 */
export function writeSite(
  files: OutputFile[],
  { root, outDir }: Pick<Config, 'root' | 'outDir'>,
  { report, isCurrent, finish }: WriteSteps,
): Changes {
  const names = new Set(files.map(({ file }) => file));
  const earlier = readManifest(outDir, report);
  const stale = new Set(earlier.filter((name) => !names.has(name)));
  // On macOS a file whose name changed only in case is the stale one too, so it must be written after that goes.
  const staleTwins = new Map([...stale].map((name) => [foldPath(name), name]));
  const hasOutput = existsSync(outDir);
  const isOnDisk = (name: string, content: string | Uint8Array): boolean => {
    const bytes = hasOutput && !staleTwins.has(foldPath(name)) ? readIfPresent(join(outDir, name)) : undefined;
    return bytes?.equals(typeof content === 'string' ? Buffer.from(content) : content) === true;
  };

  const transaction = new Transaction(root, outDir);
  const putManifest = (listed: Iterable<string>): void => {
    const bytes = Buffer.from(formatManifest(listed));
    if (!readIfPresent(join(outDir, MANIFEST_FILE))?.equals(bytes))
      transaction.put(MANIFEST_FILE, transaction.stage(MANIFEST_FILE, bytes));
  };
  try {
    const staged = new Map<string, string>();
    for (const { file, source, content } of files.filter(
      (each) => !isCurrent(each) || staleTwins.has(foldPath(each.file)),
    )) {
      if (!isOutputName(file)) throw new Problem({ post: source, message: `${quote(file)} cannot be written.` });
      const made = content();
      if (!isOnDisk(file, made)) staged.set(file, transaction.stage(file, made));
    }
    const changed = [...staged.keys()];
    const twins = changed.flatMap((name) => staleTwins.get(foldPath(name)) ?? []);
    const obstacles = hasOutput ? findObstacles(outDir, changed, stale) : [];
    // Should the process be killed from here on, the manifest has every file that it may have left.
    putManifest([...earlier, ...names]);
    for (const name of [...obstacles, ...twins]) transaction.remove(name);
    // Pages go last, so that none is served before what it loads.
    for (const isPage of [false, true]) {
      for (const [name, place] of staged) if (name.endsWith('.html') === isPage) transaction.put(name, place);
    }
    for (const name of stale) if (!twins.includes(name) && !obstacles.includes(name)) transaction.remove(name);
    putManifest(names);
    finish();
    return { written: staged.size, unchanged: names.size - staged.size, removed: stale.size };
  } catch (error) {
    transaction.rollBack();
    throw error;
  } finally {
    transaction.close();
  }
}
