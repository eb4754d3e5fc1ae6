export interface Language {
  /** A BCP 47 tag. */
  language: string;
  direction: 'ltr' | 'rtl';
}

const RIGHT_TO_LEFT_SCRIPTS = new Set(['Adlm', 'Arab', 'Hebr', 'Mand', 'Nkoo', 'Rohg', 'Samr', 'Syrc', 'Thaa']);

const DATE_STYLES = {
  long: { dateStyle: 'long' },
  medium: { dateStyle: 'medium' },
  day: { month: 'short', day: 'numeric' },
} satisfies Record<string, Intl.DateTimeFormatOptions>;

const languages = new Map<string, Language | undefined>();
const ownNames = new Map<string, string>();
const formatters = new Map<string, Intl.DateTimeFormat>();

/** Gives `undefined` for text that is not a language tag. */
export function parseLanguage(tag: string): Language | undefined {
  if (!languages.has(tag)) languages.set(tag, readTag(tag.replaceAll('_', '-')));
  return languages.get(tag);
}

function readTag(language: string): Language | undefined {
  try {
    const { script = '' } = new Intl.Locale(language).maximize();
    return { language, direction: RIGHT_TO_LEFT_SCRIPTS.has(script) ? 'rtl' : 'ltr' };
  } catch {
    return undefined;
  }
}

/** What a language calls itself: `de` gives `Deutsch`. One that `Intl` does not know gets its English name or its tag. */
export function ownNameOf(tag: string): string {
  const language = parseLanguage(tag)?.language;
  if (!language) return tag;
  const name = ownNames.get(tag) ?? spellOwnName(language);
  ownNames.set(tag, name);
  return name;
}

function spellOwnName(language: string): string {
  const names = new Intl.DisplayNames([language, 'en'], { type: 'language', languageDisplay: 'standard' });
  const name = names.of(new Intl.Locale(language).baseName) ?? language;
  // French calls itself "français", but a link starts with a capital. Georgian capitals are not used that way.
  return name.replace(/^[\p{Script=Latin}\p{Script=Cyrillic}]/u, (first) => first.toUpperCase());
}

/** Spells the day that an ISO date starts with, whatever its time and offset. */
export function formatDay(iso: string, language: string, style: string): string {
  const day = /^\d{4}-\d\d-\d\d/.test(iso) ? Date.parse(iso.slice(0, 10)) : NaN;
  if (Number.isNaN(day)) return iso;
  const key = `${language} ${style}`;
  const formatter = formatters.get(key) ?? createFormatter(language, style);
  formatters.set(key, formatter);
  return formatter.format(day);
}

function createFormatter(language: string, style: string): Intl.DateTimeFormat {
  if (!Object.hasOwn(DATE_STYLES, style)) {
    throw new Error(`There is no date style "${style}". The styles are ${Object.keys(DATE_STYLES).join(', ')}.`);
  }
  // Without the second choice, a language that Intl does not know would fall back to the machine's.
  return new Intl.DateTimeFormat([language, 'en'], {
    ...DATE_STYLES[style as keyof typeof DATE_STYLES],
    calendar: new Intl.Locale(language).calendar ?? 'gregory',
    timeZone: 'UTC',
  });
}
