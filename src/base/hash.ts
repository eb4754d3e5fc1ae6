import { createHash, hash } from 'node:crypto';

/** The name that git, and so GitHub, gives to these bytes. */
export function blobHash(bytes: Uint8Array): string {
  return createHash('sha1').update(`blob ${bytes.length}\0`).update(bytes).digest('hex');
}

export function sha256(content: string | Uint8Array): string {
  return hash('sha256', content);
}

/** A digest of plain data, for use as a cache key. */
export function fingerprint(value: unknown): string {
  return sha256(JSON.stringify(value));
}
