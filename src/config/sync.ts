import { rmSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { realPath, sitePath, writeAtomically } from '../base/files.js';
import { compareText } from '../base/order.js';
import { isFields } from '../base/records.js';
import { isGistId } from './gist-url.js';
import { damaged, readVersionedFile } from './versioned-file.js';

export const SYNC_FILE = 'sync.json';
const VERSION = 1;

/** Git blob hashes, by file name in Unicode form NFC. */
export type Hashes = Map<string, string>;

export interface SyncRecord {
  /** Absent when GitHub was asked to create the gist, and its answer never came. */
  gist?: string;
  /** Each file as it was when both sides last had the same. */
  files: Hashes;
}

/** What `publish` and `pull` remember of each local path. Paths are absolute, or from the site's folder. */
export class SyncFile {
  private readonly records: Map<string, SyncRecord>;
  /** By real path, so that another spelling of a folder does not make another gist. */
  private readonly keys: Map<string, string>;
  private saved: string;

  constructor(private readonly root: string) {
    this.records = readRecords(root);
    this.keys = new Map([...this.records.keys()].map((key) => [this.locate(key), key]));
    this.saved = this.format();
  }

  get(path: string): SyncRecord | undefined {
    return this.records.get(this.keyOf(path));
  }

  set(path: string, record: SyncRecord | undefined): void {
    if (record) this.records.set(this.keyOf(path), record);
    else this.records.delete(this.keyOf(path));
  }

  hasGist(id: string): boolean {
    return [...this.records.values()].some(({ gist }) => gist === id);
  }

  save(): void {
    const text = this.format();
    if (text === this.saved) return;
    if (this.records.size > 0) writeAtomically(join(this.root, SYNC_FILE), text);
    else rmSync(join(this.root, SYNC_FILE), { force: true });
    this.saved = text;
  }

  private locate(path: string): string {
    return realPath(resolve(this.root, path));
  }

  private keyOf(path: string): string {
    return this.keys.get(this.locate(path)) ?? sitePath(this.root, resolve(this.root, path)).normalize('NFC');
  }

  private format(): string {
    const sorted = <Value>(pairs: Iterable<readonly [string, Value]>) =>
      Object.fromEntries([...pairs].sort(([a], [b]) => compareText(a, b)));
    const paths = [...this.records].map(([path, { gist, files }]) => [path, { gist, files: sorted(files) }] as const);
    return `${JSON.stringify({ version: VERSION, paths: sorted(paths) }, null, 2)}\n`;
  }
}

function readRecords(root: string): Map<string, SyncRecord> {
  const { paths } = readVersionedFile(root, SYNC_FILE, VERSION) ?? { paths: {} };
  if (!isFields(paths)) throw damaged(SYNC_FILE, 'It has no "paths".');
  return new Map(
    Object.entries(paths).map(([path, record]) => {
      if (isStored(record)) return [path, { gist: record.gist, files: new Map(Object.entries(record.files)) }];
      throw damaged(SYNC_FILE, `The record "${path}" needs a gist's id, and a hash for each of its files.`);
    }),
  );
}

function isStored(value: unknown): value is { gist?: string; files: Record<string, string> } {
  if (!isFields(value) || !isFields(value.files)) return false;
  return (
    (value.gist === undefined || (typeof value.gist === 'string' && isGistId(value.gist))) &&
    Object.values(value.files).every((hash) => typeof hash === 'string' && /^[0-9a-f]{40}$/.test(hash))
  );
}
