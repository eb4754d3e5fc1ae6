import type { Scalar, ScalarTag } from 'yaml';
import { DRAFT_KEYS, keyOf, KEYS } from './keys.js';

// R Markdown computes values when it is knitted. Nothing is run here, so such a value counts as absent.

export const R_TAGS: ScalarTag[] = ['!r', '!expr'].map((tag) => ({ tag, resolve: (code) => code }));

const INLINE_R = /`(?:r|\{r\})\s[^`]*`/;
const ONLY_INLINE_R = new RegExp(`^["']?${INLINE_R.source}["']?$`);
const DATE_KEYS = [...KEYS.date, ...KEYS.updated];

/** Leaving out `draft: !r TRUE` would publish the post, so such a key keeps its text and is refused as unclear. */
export function isRCode({ tag, value }: Scalar, key: string): boolean {
  const isTagged = R_TAGS.some((each) => each.tag === tag);
  return isTagged ? !DRAFT_KEYS.includes(keyOf(key)) : typeof value === 'string' && isComputed(key, value);
}

/** Blanks such values before the YAML is parsed, as they are often not valid YAML: a backtick cannot start a value. */
export function withoutInlineR(yaml: string): string {
  return yaml.replace(/^([\w-]+):[ \t]+(.*`.*)$/gm, (line, key: string, value: string) =>
    isComputed(key, value) ? `${key}:` : line,
  );
}

/** A date is useless with any part missing. A title such as "Sales in `r year`" is kept as typed. */
function isComputed(key: string, value: string): boolean {
  if (DRAFT_KEYS.includes(keyOf(key))) return false;
  return DATE_KEYS.includes(keyOf(key)) ? INLINE_R.test(value) : ONLY_INLINE_R.test(value.trim());
}
