import { Problem } from '../../../base/diagnostic.js';
import { quote } from '../../../base/wording.js';
import { textAt } from '../field-values.js';

/** Go's way to write a date's parts. */
const GO_PARTS = new Map(
  Object.entries({
    2006: 'year',
    '06': 'short_year',
    '01': 'month',
    1: 'i_month',
    '02': 'day',
    2: 'i_day',
    Jan: 'short_month',
    January: 'monthname',
  }),
);

/** The pattern for a page, by its path in the content folder. `permalinks` is a map of sections, or a list of rules. */
export function findPattern(permalinks: unknown, page: string): string | undefined {
  const path = `/${page.toLowerCase()}`;
  if (Array.isArray(permalinks)) {
    const applies = (rule: unknown): boolean =>
      fitsGlob(path, textAt(rule, 'target.path')?.toLowerCase()) && fitsGlob('page', textAt(rule, 'target.kind'));
    return textAt(permalinks.find(applies), 'pattern');
  }
  const section = /^\/([^/]+)\//.exec(path)?.[1] ?? '/';
  return textAt(permalinks, `page.${section}`) ?? textAt(permalinks, section);
}

function fitsGlob(text: string, glob = '**'): boolean {
  const signs = new Map(Object.entries({ '**': '.*', '*': '[^/]*', ',': '|' }));
  const plain = (part: string): string => part.replace(/\*\*|\W/g, (sign) => signs.get(sign) ?? `[\\${sign}]`);
  const parts = glob.split(/\{([^{}]*)\}/).map((part) => `(?:${plain(part)})`);
  return new RegExp(`^${parts.join('')}$`).test(text);
}

/** Rewrites Go's dates as named placeholders, and fills in slices of the sections, such as `:sections[1:]`. */
export function simplifyPattern(pattern: string, sections: string[]): string {
  const position = (text: string): number | undefined => (text === 'last' ? -1 : text ? Number(text) : undefined);
  const plain = pattern
    .replace(/:sections\[(\d*|last)(?::(\d*|last))?\]/g, (_, from: string, to: string | undefined) =>
      to === undefined
        ? (sections.at(position(from) ?? 0) ?? '')
        : sections.slice(position(from), position(to)).join('/'),
    )
    .replace(/:(\d+|Jan(?:uary)?)\b/g, (whole, go: string) => `:${GO_PARTS.get(go) ?? whole.slice(1)}`);
  if (!/:\d|\[/.test(plain)) return plain;
  throw new Problem({
    message: `The pattern ${quote(pattern)} cannot be followed.`,
    hint: 'Give the built site with --site, or a plainer pattern with --permalink.',
  });
}
