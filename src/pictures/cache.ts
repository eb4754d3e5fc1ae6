import { existsSync, readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { Problem } from '../base/diagnostic.js';
import { fingerprint } from '../base/hash.js';
import { CACHE_FOLDER, Snapshot } from '../base/snapshot.js';
import { installedManifest, VERSION } from '../base/tool.js';

const FOLDER = 'pictures';
const LIBRARIES = ['sharp', '@takumi-rs/core', '@fontsource-variable/inter'];

/** A value from the cache, and a way to read it again, so that its bytes need not stay in memory. */
export interface Cached<Value> {
  value: Value;
  reread: () => Value;
}

/** Resized pictures and cards. Each is a file of its own, so a build that is interrupted keeps what it has made. */
export class PictureCache {
  private readonly used = new Set<string>();
  private madeWith: string | undefined;

  /** A preview holds all in memory, as a build may prune the cache while it runs. */
  constructor(
    private readonly root: string,
    private readonly holdsInMemory: boolean,
  ) {}

  /** What `make` gives for this input, made at most once. Where it gives nothing, it is asked again next time. */
  async get<Value>(input: unknown, make: () => Promise<Value | undefined>): Promise<Cached<Value> | undefined> {
    const name = fingerprint(input).slice(0, 32);
    // Node's version is left out, or each update of a CI runner would resize every photo again.
    this.madeWith ??= fingerprint([VERSION, LIBRARIES.map(installedManifest)]);
    const snapshot = new Snapshot<Value>(this.root, `${FOLDER}/${name}`, this.madeWith);
    this.used.add(`${name}.bin`);
    const stored = snapshot.read();
    const value = stored ?? (await make());
    if (value === undefined) return undefined;
    if (stored === undefined) snapshot.write(value);
    return { value, reread: this.holdsInMemory ? always(value) : rereaderOf(snapshot) };
  }

  /** Deletes all that this build did not ask for, such as the copies of a picture that was replaced. */
  prune(): void {
    const folder = join(this.root, CACHE_FOLDER, FOLDER);
    for (const name of existsSync(folder) ? readdirSync(folder) : []) {
      if (!this.used.has(name)) rmSync(join(folder, name), { force: true, recursive: true });
    }
  }
}

// Closures that are made in one function share its variables. Made within `get`, these would keep the value in memory.

function always<Value>(value: Value): () => Value {
  return () => value;
}

function rereaderOf<Value>(snapshot: Snapshot<Value>): () => Value {
  return () => {
    const value = snapshot.read();
    if (value !== undefined) return value;
    throw new Problem({ message: 'The cache of pictures changed during the build.', hint: 'Build again.' });
  };
}
