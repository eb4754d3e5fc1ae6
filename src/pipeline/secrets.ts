import { isUtf8 } from 'node:buffer';
import { isAbsolute } from 'node:path';
import { sha256 } from '../base/hash.js';

/** Highlighting can cut an id in pieces, which a reader and the search index still see as one. */
const SPAN = /<\/?span\b[^<>]*>/g;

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
    if (text.search(this.pattern) === -1 && this.findInText(text).length === 0) return value;
    // A file's location is never shown, and a clone's folder is named by its id.
    const clean = (key: string, item: unknown): unknown =>
      typeof item === 'string' && !(key === 'location' && isAbsolute(item)) ? this.scrubHtml(item) : item;
    return JSON.parse(text, clean) as Value;
  }

  scrubBytes(bytes: Buffer): Buffer {
    return this.pattern && isUtf8(bytes) ? Buffer.from(this.scrubText(bytes.toString())) : bytes;
  }

  private scrubText(text: string): string {
    return this.pattern ? text.replace(this.pattern, aliasOf) : text;
  }

  private scrubHtml(html: string): string {
    let clean = this.scrubText(html);
    for (const id of this.findInText(clean)) {
      const pieces = new RegExp([...id].join(`(?:${SPAN.source})*`), 'g');
      clean = clean.replace(pieces, (found) => aliasOf(id) + (found.match(SPAN)?.join('') ?? ''));
    }
    return clean;
  }

  private findInText(html: string): string[] {
    return this.pattern ? [...new Set(html.replace(SPAN, '').match(this.pattern))] : [];
  }
}

/** Distinct ids stay distinct, as one may stand in a feed id. */
function aliasOf(id: string): string {
  return `secret-${sha256(id.toLowerCase()).slice(0, 8)}`;
}
