import { de } from './labels/de.js';
import { en, type Translation } from './labels/en.js';
import { es } from './labels/es.js';
import { fr } from './labels/fr.js';
import { ja } from './labels/ja.js';
import { ko } from './labels/ko.js';
import { pt } from './labels/pt.js';
import { ru } from './labels/ru.js';
import { zhHans } from './labels/zh-hans.js';
import { zhHant } from './labels/zh-hant.js';

export const DEFAULT_LABELS = en;

/** The theme's words. `locale` is the language whose plural rules they follow: pass it to `fillLabel`. */
export type Labels = typeof en & { locale?: string };

const TRANSLATIONS = new Map<string, Translation>(
  Object.entries({ de, en, es, fr, ja, ko, pt, ru, 'zh-hans': zhHans, 'zh-hant': zhHant }),
);

/** The built-in labels of a language, with the site's own `labels` over them. English stands in for other languages. */
export function siteLabels(language: string, own: Partial<typeof en> = {}): Labels {
  const given = Object.entries(own).filter(([, label]) => label !== undefined);
  const builtIn = { ...en, ...TRANSLATIONS.get(labelsKeyOf(language)) };
  // A site that words the hint on an empty index itself keeps those words, however it finds its posts.
  const noPostsMarkerHint = own.noPostsHint ?? builtIn.noPostsMarkerHint;
  return { ...builtIn, noPostsMarkerHint, ...Object.fromEntries(given), locale: language };
}

/**
 * The labels of a page that is translated into `language`. The site's own `labels` are written in the site's language,
 * so they apply only to that one, and to a language that has no built-in labels.
 */
export function labelsFor(language: string | undefined, site: { language: string; labels: Labels }): Labels {
  if (language === undefined) return site.labels;
  const key = labelsKeyOf(language);
  return key !== labelsKeyOf(site.language) && TRANSLATIONS.has(key) ? siteLabels(language) : site.labels;
}

/** `pt-BR` gives `pt`. Chinese has labels for each of its two scripts, which a tag may imply by its region. */
function labelsKeyOf(language: string): string {
  const [primary = '', next = ''] = language.toLowerCase().split(/[-_]/);
  if (primary !== 'zh') return primary;
  return ['hant', 'tw', 'hk', 'mo'].includes(next) ? 'zh-hant' : 'zh-hans';
}

const PLACEHOLDER = /\{(\w+)(?:,\s*plural,((?:\s*=?\w+\s*\{[^{}]*\})+)\s*)?\}/g;
const PLURAL_FORM = /(=?\w+)\s*\{([^{}]*)\}/g;

/**
 * Puts values in place of `{name}`. A plural is written as in ICU MessageFormat, with `#` for the number:
 * `{count, plural, one {# line} other {# lines}}`.
 */
export function fillLabel(label: string, values: Record<string, unknown>, locale = 'en'): string {
  return label.replace(PLACEHOLDER, (whole, name: string, forms?: string) => {
    if (!Object.hasOwn(values, name)) return whole;
    const value = String(values[name]);
    return forms ? (pluralForm(forms, Number(value), locale)?.replaceAll('#', () => value) ?? value) : value;
  });
}

const pluralRules = new Map<string, Intl.PluralRules>();

function pluralForm(forms: string, count: number, locale: string): string | undefined {
  // Without the second choice, a language that Intl does not know would get the machine's rules.
  const rules = pluralRules.get(locale) ?? new Intl.PluralRules([locale, 'en']);
  pluralRules.set(locale, rules);
  const byCategory = new Map([...forms.matchAll(PLURAL_FORM)].map(([, category, text]) => [category, text]));
  return byCategory.get(`=${count}`) ?? byCategory.get(rules.select(count)) ?? byCategory.get('other');
}
