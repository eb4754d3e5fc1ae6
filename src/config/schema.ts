import * as z from 'zod/mini';
import { type Finding, Problem } from '../base/diagnostic.js';
import { lineAt } from '../base/lines.js';
import { nearMatch } from '../base/near-match.js';
import { quote } from '../base/wording.js';
import { parseGistReference } from './gist-url.js';
import { DEFAULT_LABELS } from './labels.js';
import type { SiteConfig } from './types.js';
import { isWebUrl } from './url-path.js';

const rule = (expected: string, holds: (text: string) => boolean) =>
  z.string(expected).check(z.refine(holds, expected));

const section = <Shape extends z.core.$ZodShape>(shape: Shape, expected = 'an object') =>
  z.strictObject(shape, {
    error: (issue) => (issue.code === 'unrecognized_keys' ? Object.keys(shape).join() : expected),
  });

const optional = <Type extends z.core.$ZodType>(type: Type) => z.optional(type);
const text = rule('text', (value) => value.trim() !== '');
const anyText = z.string('text');
const flag = z.boolean('true or false');
const size = z.int('a whole number from 1').check(z.minimum(1, 'a whole number from 1'));
const webUrl = rule('a full URL, such as "https://ann.example/blog"', isWebUrl);
const plugins = z.array(
  z.custom(
    (value) => typeof value === 'function' || (typeof value === 'object' && value !== null),
    'an imported plugin',
  ),
  'a list of plugins',
);
const language = rule('a language tag, such as "en" or "pt-BR"', isLanguage);
const links = z.array(section({ label: text, href: text }, '{ label, href }'), 'a list of { label, href }');
const gist = z.custom((value) => parseGistReference(String(value)) !== undefined, 'the id or URL of a gist');

export const schema = section({
  title: text,
  url: webUrl,
  description: optional(anyText),
  author: optional(
    z.union(
      [anyText, section({ name: text, url: optional(webUrl), email: optional(text) })],
      'a name, or { name, url, email }',
    ),
  ),
  language: optional(language),
  timeZone: optional(rule('a time zone, such as "Europe/Paris"', isTimeZone)),
  permalink: optional(
    rule('a path with :slug, and any of :year, :month and :day, such as "/posts/:slug/"', isPermalinkPattern),
  ),
  pageSize: optional(size),
  feedSize: optional(size),
  outDir: optional(text),
  github: optional(
    section({
      user: optional(rule('a GitHub user name', (name) => /^@?[\w-]+$/.test(name))),
      apiUrl: optional(webUrl),
    }),
  ),
  discover: optional(
    z.union(
      [
        flag,
        section({
          description: optional(z.instanceof(RegExp, { error: 'a regular expression, such as /^post:/' })),
          exclude: optional(z.array(gist, 'a list of gist ids')),
        }),
      ],
      'true, false or { description: RegExp, exclude: [ids] }',
    ),
  ),
  html: optional(z.enum(['safe', 'trusted'], '"safe" or "trusted"')),
  comments: optional(flag),
  search: optional(flag),
  nav: optional(links),
  links: optional(links),
  profile: optional(flag),
  cards: optional(z.union([flag, section({ font: optional(text) })], 'true, false or { font: path }')),
  history: optional(flag),
  languages: optional(z.array(language, 'a list of language tags, such as ["ko", "pt-BR"]')),
  labels: optional(section(Object.fromEntries(Object.keys(DEFAULT_LABELS).map((key) => [key, optional(text)])))),
  markdown: optional(
    section({ remarkPlugins: optional(plugins), rehypePlugins: optional(plugins), cache: optional(flag) }),
  ),
  helpers: optional(
    z.record(
      z.string(),
      z.custom((value) => typeof value === 'function', 'a function'),
      'an object of functions',
    ),
  ),
});

/** Checks a config file's export, and reports all of its faults together. */
export function checkConfig(value: unknown, file: string, source: string): SiteConfig {
  const issues = schema.safeParse(value, { reportInput: true }).error?.issues ?? [];
  const findings = issues.flatMap((issue) => explain(issue, []));
  const site = value as SiteConfig;
  for (const key of findings.length === 0 && !site.github?.user ? (['discover', 'profile'] as const) : []) {
    const message = `"${key}" needs "github.user", to know whose ${key === 'discover' ? 'gists' : 'profile'} to look at.`;
    if (site[key]) findings.push({ key, message, hint: "Add github: { user: 'your-name' }." });
  }
  if (findings.length === 0) return site;
  throw new Problem(
    findings.map(({ key, ...finding }) => {
      const at = /^\w+$/.test(key) ? source.search(new RegExp(`\\b${key}["']?\\s*:`)) : -1;
      return { file, line: at === -1 ? undefined : lineAt(source, at), ...finding };
    }),
  );
}

function explain(issue: z.core.$ZodIssue, parents: PropertyKey[]): (Finding & { key: string })[] {
  const path = [...parents, ...issue.path].map(String);
  if (issue.code === 'unrecognized_keys') {
    const known = issue.message.split(',');
    return issue.keys.map((key) => {
      const near = nearMatch(key, known);
      const hint = near ? `Did you mean "${[...path, near].join('.')}"?` : `The settings here are ${known.join(', ')}.`;
      return { key, message: `There is no setting "${[...path, key].join('.')}".`, hint };
    });
  }
  if (issue.code === 'invalid_union') {
    const inner = issue.errors.flat().filter(({ code, path }) => code === 'unrecognized_keys' || path.length > 0);
    if (inner.length > 0) return inner.flatMap((each) => explain(each, path));
  }
  const name = path.length > 0 ? `The setting "${path.join('.')}"` : 'The default export';
  const message = issue.input === undefined ? `${name} is missing.` : `${name} cannot be ${quote(issue.input)}.`;
  return [{ key: path.at(-1) ?? '', message, hint: `It must be ${issue.message}.` }];
}

function isPermalinkPattern(pattern: string): boolean {
  const rest = pattern.replace(/:(slug|year|month|day)(?![a-z])/g, 'x');
  return pattern.includes(':slug') && !/[:\\?#]|(^|\/)\.\.?(\/|$)/.test(rest);
}

function isLanguage(tag: string): boolean {
  return succeeds(() => Intl.getCanonicalLocales(tag));
}

function isTimeZone(timeZone: string): boolean {
  return timeZone === 'UTC' || succeeds(() => new Intl.DateTimeFormat('en', { timeZone }));
}

function succeeds(attempt: () => unknown): boolean {
  try {
    attempt();
    return true;
  } catch {
    return false;
  }
}
