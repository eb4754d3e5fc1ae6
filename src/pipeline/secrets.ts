import { isUtf8 } from 'node:buffer';
import { isAbsolute } from 'node:path';
import { sha256 } from '../base/hash.js';

/** The id of a secret gist is the key to it. This takes ids out of whatever an author pasted them into. */
export class Secrets {
  private readonly pattern: RegExp | undefined;

  constructor(readonly ids: string[]) {
    const whole = ids.map((id) => (id.length < 20 ? `(?<![\\da-f])${id}(?![\\da-f])` : id));
    this.pattern = ids.length > 0 ? new RegExp(whole.join('|'), 'gi') : undefined;
  }

  /** Gives the same plain data where it holds no secret, and otherwise a copy without. */
  scrub<Value>(value: Value): Value {
    if (!this.pattern) return value;
    const text = JSON.stringify(value);
    if (text.search(this.pattern) === -1) return value;
    // A file's location is never shown, and a clone's folder is named by its id.
    const clean = (key: string, item: unknown): unknown =>
      typeof item === 'string' && !(key === 'location' && isAbsolute(item)) ? this.scrubText(item) : item;
    return JSON.parse(text, clean) as Value;
  }

  scrubBytes(bytes: Buffer): Buffer {
    return this.pattern && isUtf8(bytes) ? Buffer.from(this.scrubText(bytes.toString())) : bytes;
  }

  /** Distinct ids stay distinct, as one may stand in a feed id. */
  private scrubText(text: string): string {
    return this.pattern ? text.replace(this.pattern, (id) => `secret-${sha256(id.toLowerCase()).slice(0, 8)}`) : text;
  }
}
