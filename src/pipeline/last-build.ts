import { statSync } from 'node:fs';
import { join } from 'node:path';
import type { Diagnostic } from '../base/diagnostic.js';
import { fingerprint } from '../base/hash.js';
import { Snapshot } from '../base/snapshot.js';
import { MANIFEST_FILE } from '../output/manifest.js';
import type { Collection } from './collect.js';
import { Compiler, hasPlugins } from './compiler.js';
import type { Run } from './run.js';

interface Saved {
  files: string[];
  state: string;
  diagnostics: Diagnostic[];
}

/** Tells when the output folder already holds what this build would write, so that no page need be made. */
export class LastBuild {
  private readonly snapshot: Snapshot<Saved> | undefined;
  private readonly outDir: string;

  constructor({ items, posts, secrets }: Collection, { config, theme, publicFiles, compiler }: Run) {
    this.outDir = config.outDir;
    if (hasPlugins(config) || Object.keys(config.helpers).length > 0) return;
    const articles = items.map(({ job, article }) => [job && Compiler.keyOf(job), article.questions]);
    const placed = posts.map(({ name, placement, comments }) => [name, placement, comments]);
    const key = fingerprint([compiler.stamp, config, [...theme], publicFiles, articles, placed, secrets.ids]);
    this.snapshot = new Snapshot(config.root, 'last-build', key);
  }

  /** What the last build found, if it had the same input and its files are untouched. */
  recall(): Saved | undefined {
    const saved = this.snapshot?.read();
    return saved && saved.state === this.stateOf(saved.files) ? saved : undefined;
  }

  save(files: string[], diagnostics: Diagnostic[]): void {
    this.snapshot?.write({ files, diagnostics, state: this.stateOf(files) });
  }

  private stateOf(files: string[]): string {
    try {
      const stats = [MANIFEST_FILE, ...files].map((file) => statSync(join(this.outDir, file)));
      return fingerprint(stats.map(({ size, mtimeMs, ctimeMs }) => [size, mtimeMs, ctimeMs]));
    } catch {
      return '';
    }
  }
}
