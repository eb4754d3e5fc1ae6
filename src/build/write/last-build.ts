import { statSync } from 'node:fs';
import { sep } from 'node:path';
import type { Diagnostic } from '../../base/diagnostic.js';
import { fingerprint } from '../../base/hash.js';
import { Snapshot } from '../../base/snapshot.js';
import { formatSiteRecord } from '../../config/lock-format.js';
import { pluginStamp } from '../../config/plugins.js';
import { MANIFEST_FILE } from '../../output/manifest.js';
import type { OutputFile } from '../../site/types.js';
import type { Publication } from '../publish-posts.js';
import type { SiteFiles } from '../site-files.js';

interface Saved {
  /** Of all the posts and public files together. Absent where the build must not be skipped. */
  input?: string;
  /** For each file, the stamp of what it was made from, and its size and times once written. */
  files: Map<string, { stamp?: string; state: string }>;
  diagnostics: Diagnostic[];
}

/** Tells which files of the output already hold what this build would write, so that they need not be made. */
export class LastBuild {
  private readonly snapshot: Snapshot<Saved> | undefined;
  private readonly saved: Saved | undefined;
  private readonly input: string;
  private readonly outDir: string;

  constructor(publication: Publication, { config, theme, publicFiles }: SiteFiles, rendererStamp: string) {
    const { posts, files, pictures, siteRecord, secrets } = publication;
    // A helper, like a plugin, may give another result each time.
    const hasCode = pluginStamp(config.markdown) === undefined || Object.keys(config.helpers).length > 0;
    const settings = fingerprint([rendererStamp, config, [...theme], secrets.ids]);
    this.outDir = config.outDir;
    const addresses = files.map(({ path, widths }) => [path, widths]);
    const stamps = [...posts, pictures].map(({ stamp }) => stamp);
    this.input = fingerprint([publicFiles, stamps, addresses, formatSiteRecord(siteRecord)]);
    this.snapshot = hasCode ? undefined : new Snapshot(config.root, 'last-build', settings);
    this.saved = this.snapshot?.read();
  }

  /** What the last build found, if it had the same input and its files are untouched. */
  recall(): { files: number; diagnostics: Diagnostic[] } | undefined {
    if (this.saved?.input !== this.input) return undefined;
    const { files, diagnostics } = this.saved;
    const isIntact = [...files].every(([name, { state }]) => state === this.stateOf(name));
    return isIntact ? { files: files.size - 1, diagnostics } : undefined;
  }

  holds({ file, stamp }: OutputFile): boolean {
    const known = this.saved?.files.get(file);
    return stamp !== undefined && known?.stamp === stamp && known.state === this.stateOf(file);
  }

  save(output: OutputFile[], diagnostics: Diagnostic[], isComplete: boolean): void {
    if (!this.snapshot) return;
    const all = [{ file: MANIFEST_FILE, stamp: undefined }, ...output];
    const files = new Map(all.map(({ file, stamp }) => [file, { stamp, state: this.stateOf(file) }]));
    this.snapshot.write({ input: isComplete ? this.input : undefined, files, diagnostics });
  }

  private stateOf(file: string): string {
    try {
      const { size, mtimeMs, ctimeMs } = statSync(this.outDir + sep + file);
      return `${size} ${mtimeMs} ${ctimeMs}`;
    } catch {
      return '';
    }
  }
}
