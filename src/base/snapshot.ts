import { join } from 'node:path';
import { deserialize, serialize } from 'node:v8';
import { readIfPresent, writeAtomically } from './files.js';
import { blobHash } from './hash.js';

export const CACHE_FOLDER = '.gistblog';

const CHECKSUM_LENGTH = 40;

/** A value kept in the cache folder. It reads as absent when it is damaged or was saved under another key. */
export class Snapshot<Value> {
  private readonly path: string;

  constructor(
    root: string,
    name: string,
    private readonly key: string,
  ) {
    this.path = join(root, CACHE_FOLDER, `${name}.bin`);
  }

  read(): Value | undefined {
    const bytes = readIfPresent(this.path);
    const body = bytes?.subarray(CHECKSUM_LENGTH);
    if (!body || bytes?.toString('latin1', 0, CHECKSUM_LENGTH) !== blobHash(body)) return undefined;
    try {
      const saved = deserialize(body) as { key: string; value: Value };
      return saved.key === this.key ? saved.value : undefined;
    } catch {
      return undefined; // A newer Node wrote it.
    }
  }

  write(value: Value): void {
    const body = serialize({ key: this.key, value });
    writeAtomically(this.path, blobHash(body), body);
  }
}
