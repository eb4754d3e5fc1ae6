import type * as Yaml from 'yaml';
import { keyOf, KEYS, LENIENT_KEYS } from './keys.js';

const READ_KEYS = new Set(
  [...Object.values(KEYS), ...Object.values(LENIENT_KEYS)].flat().map((key) => key.split('.')[0]),
);
/** One "!" marks a tag of some program's own, such as Ruby's or R's. */
const LOCAL_TAG = /^![^!]/;

/**
 * Leaves out each value with another program's tag, such as `!ruby/object:Gem`, unless it is under a key that
 * gistblog reads: `title: !important news` is text that lacks its quotes. Tells `dropped` of each tag and its offset.
 */
export function dropForeignValues(
  document: Yaml.Document.Parsed,
  yaml: typeof Yaml,
  dropped: (tag: string, offset: number) => void,
): void {
  if (!yaml.isMap(document.contents) || document.warnings.length === 0) return;
  for (const pair of document.contents.items) {
    if (READ_KEYS.has(keyOf(String(pair.key))) || !pair.value) continue;
    const start = pair.key.range[1];
    const end = pair.value.range[2];
    const faults = document.warnings.filter(
      ({ code, pos }) => code === 'TAG_RESOLVE_FAILED' && pos[0] >= start && pos[0] < end,
    );
    const tags = faults.map(({ message, pos }) => ({ tag: /: (\S+)$/.exec(message)?.[1] ?? '', offset: pos[0] }));
    if (!tags[0] || !tags.every(({ tag }) => LOCAL_TAG.test(tag))) continue;
    dropped(tags[0].tag, tags[0].offset);
    document.warnings = document.warnings.filter((warning) => !faults.includes(warning));
    pair.value = null;
  }
}
