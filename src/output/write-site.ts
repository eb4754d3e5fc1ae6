import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setImmediate as yieldToEvents } from 'node:timers/promises';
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

/** Making pages never waits, so it pauses now and then to let the work of other threads go on. */
const FILES_BETWEEN_PAUSES = 20;

/** Brings the output folder up to date in two steps: `prepare` makes the files out of sight, and `commit` shows them. */
export class SiteWriter {
  private readonly outDir: string;
  private readonly hasOutput: boolean;
  private readonly transaction: Transaction;
  /** Where each file that differs from the one on the disk waits. */
  private readonly staged = new Map<OutputFile, string>();

  /** `isCurrent` tells whether a file is known to be on the disk as it would be made. */
  constructor(
    { root, outDir }: Pick<Config, 'root' | 'outDir'>,
    private readonly isCurrent: (file: OutputFile) => boolean,
  ) {
    this.outDir = outDir;
    this.hasOutput = existsSync(outDir);
    this.transaction = new Transaction(root, outDir);
  }

  async prepare(files: OutputFile[]): Promise<void> {
    for (const [at, each] of files.filter((file) => !this.isCurrent(file)).entries()) {
      const { file, source, content } = each;
      if (!isOutputName(file)) throw new Problem({ post: source, message: `${quote(file)} cannot be written.` });
      const made = content();
      if (!this.isOnDisk(file, made)) this.staged.set(each, this.transaction.stage(file, made));
      if (at % FILES_BETWEEN_PAUSES === 0) await yieldToEvents();
    }
  }

  /**
   * Makes the output folder hold these prepared files, and none that earlier builds wrote besides. If anything fails
   * before `finish` has run, all is put back. It never pauses, so no signal's handler can stop it halfway.
   */
  commit(files: OutputFile[], report: Report, finish: () => void): Changes {
    const { transaction, outDir } = this;
    const names = new Set(files.map(({ file }) => file));
    const earlier = readManifest(outDir, report);
    const stale = new Set(earlier.filter((name) => !names.has(name)));
    // On macOS a file whose name changed only in case is the stale one too, so it must be written after that goes.
    const staleTwins = new Map([...stale].map((name) => [foldPath(name), name]));
    try {
      const staged = new Map<string, string>();
      for (const each of files) {
        const place = this.staged.get(each);
        if (place) staged.set(each.file, place);
        else if (staleTwins.has(foldPath(each.file))) staged.set(each.file, this.stageAgain(each.file));
      }
      const changed = [...staged.keys()];
      const twins = changed.flatMap((name) => staleTwins.get(foldPath(name)) ?? []);
      const obstacles = this.hasOutput ? findObstacles(outDir, changed, stale) : [];
      // Should the process be killed from here on, the manifest has every file that it may have left.
      this.putManifest([...earlier, ...names]);
      for (const name of [...obstacles, ...twins]) transaction.remove(name);
      // Pages go last, so that none is served before what it loads.
      for (const isPage of [false, true]) {
        for (const [name, place] of staged) if (name.endsWith('.html') === isPage) transaction.put(name, place);
      }
      for (const name of stale) if (!twins.includes(name) && !obstacles.includes(name)) transaction.remove(name);
      this.putManifest(names);
      finish();
      return { written: staged.size, unchanged: names.size - staged.size, removed: stale.size };
    } catch (error) {
      transaction.rollBack();
      throw error;
    }
  }

  /** Deletes whatever was prepared and not committed. */
  close(): void {
    this.transaction.close();
  }

  private isOnDisk(name: string, content: string | Uint8Array): boolean {
    const bytes = this.hasOutput ? readIfPresent(join(this.outDir, name)) : undefined;
    return bytes?.equals(typeof content === 'string' ? Buffer.from(content) : content) === true;
  }

  private stageAgain(name: string): string {
    return this.transaction.stage(name, readFileSync(join(this.outDir, name)));
  }

  private putManifest(listed: Iterable<string>): void {
    const text = formatManifest(listed);
    if (!this.isOnDisk(MANIFEST_FILE, text)) {
      this.transaction.put(MANIFEST_FILE, this.transaction.stage(MANIFEST_FILE, text));
    }
  }
}
