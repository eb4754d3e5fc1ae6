import { Snapshot } from '../../base/snapshot.js';

/** Results of earlier builds, each under a digest of all that it was made from. */
export class DigestCache<Value> {
  private readonly snapshot: Snapshot<Map<string, Value>>;
  private readonly stored: Map<string, Value>;
  private readonly used = new Set<string>();
  private isChanged = false;

  /** All is forgotten when `stamp` differs from the one that it was saved with. */
  constructor(root: string, name: string, stamp: string) {
    this.snapshot = new Snapshot(root, name, stamp);
    this.stored = this.snapshot.read() ?? new Map<string, Value>();
  }

  get isEmpty(): boolean {
    return this.stored.size === 0;
  }

  get(digest: string): Value | undefined {
    this.used.add(digest);
    return this.stored.get(digest);
  }

  set(digest: string, value: Value): void {
    this.used.add(digest);
    this.stored.set(digest, value);
    this.isChanged = true;
  }

  /** Forgets every value that was not asked for since the last call. */
  prune(): void {
    for (const digest of this.stored.keys()) if (!this.used.has(digest)) this.isChanged = this.stored.delete(digest);
    this.used.clear();
  }

  save(): void {
    if (this.isChanged) this.snapshot.write(this.stored);
    this.isChanged = false;
  }
}
