import type { Fields } from '../../base/records.js';
import { fieldOf } from '../../posts/layers.js';
import { isScalar } from '../../posts/values.js';

// Values from settings or front matter. A key is given in lower case, with dots for nesting, as in `feed.path`.

export function textAt(fields: unknown, key: string): string | undefined {
  const value = fieldOf(fields, key);
  return isScalar(value) ? String(value).trim() : undefined;
}

export function listAt(fields: unknown, key: string): string[] {
  return [fieldOf(fields, key)].flat(Infinity).filter(isScalar).map(String);
}

/** Most tools take `tags: a b` for one tag, where a build here sees two. As a list, it stays one. */
export function phrasesAsLists(fields: Fields): Fields {
  const phrases = ['tags', 'categories'].filter((key) => /^[^,]* [^,]*$/.test(textAt(fields, key) ?? ''));
  return Object.fromEntries(phrases.map((key) => [key, listAt(fields, key)]));
}
