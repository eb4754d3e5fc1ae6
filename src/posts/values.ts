import { Problem } from '../base/diagnostic.js';
import { isFields } from '../base/records.js';
import { quote } from '../base/wording.js';
import type { Author } from '../config/types.js';
import { decodeLeniently } from '../config/url-path.js';
import { readFlag } from '../formats/metadata/keys.js';
import { isDate, readDate } from './dates.js';
import { fieldOf, isBlank, type Setting } from './layers.js';
import type { PostDate } from './post.js';

// Each reader turns one setting into a typed value, or throws a problem that its caller gives a place.

function cannotBe({ key, value }: Setting, hint: string): Problem {
  return new Problem({ message: `"${key}" cannot be ${quote(value)}.`, hint });
}

export function isScalar(value: unknown): value is string | number | boolean {
  return ['string', 'number', 'boolean'].includes(typeof value);
}

function oneLine(value: string | number | boolean): string {
  return String(value)
    .toWellFormed()
    .replace(/[ \p{Cc}]+/gu, ' ')
    .trim();
}

export function asText(setting: Setting): string {
  if (isScalar(setting.value)) return oneLine(setting.value);
  throw cannotBe(setting, 'It must be text. Put it in quotes.');
}

export function asFlag(setting: Setting): boolean {
  const flag = readFlag(setting.value);
  if (flag === undefined) throw cannotBe(setting, 'Write true or false.');
  return flag;
}

export function asDate(setting: Setting, timeZone: string): PostDate {
  const date = readDate(isScalar(setting.value) ? String(setting.value) : JSON.stringify(setting.value), timeZone);
  if (isDate(date)) return date;
  throw new Problem(date);
}

export function itemsOf({ value }: Setting): unknown[] {
  return [value].flat(Infinity).filter((item) => !isBlank(item));
}

export function asTags(setting: Setting): string[] {
  const { key, value } = setting;
  if (value === false) return [];
  if (isScalar(value)) {
    const text = oneLine(value).replace(/^\[(.*)\]$/, '$1');
    const hasCommas = /[,，、]/.test(text);
    return text.split(hasCommas || key === 'tag' || key === 'category' ? /[,，、]/ : /\s/).map(oneLine);
  }
  return itemsOf(setting).map((item) => {
    const name = isScalar(item) ? item : fieldOf(item, 'name');
    if (isScalar(name)) return oneLine(name);
    throw cannotBe(setting, 'Write a list, such as [git, "a: b"], with quotes around a tag that has a colon.');
  });
}

export function asAuthors(setting: Setting): Author[] {
  return itemsOf(setting).flatMap((item): Author | [] => {
    const [name, url, email] = ['name', 'url', 'email'].map((key) => fieldOf(item, key));
    if (isScalar(item)) return item === false ? [] : { name: oneLine(item) };
    // Other tools keep such things as a Twitter handle here, which templates can still read.
    if (!isScalar(name)) return [];
    return {
      name: oneLine(name),
      url: typeof url === 'string' && isFullUrl(url) ? url.trim() : undefined,
      email: typeof email === 'string' ? email.trim() : undefined,
    };
  });
}

export function asCover(setting: Setting): { source: string; alt?: string } | undefined {
  const [first] = itemsOf(setting);
  const keys = ['path', 'src', 'url', 'image', 'feature'];
  const source = isFields(first) ? keys.map((key) => fieldOf(first, key)).find(isScalar) : first;
  const alt = fieldOf(first, 'alt');
  if (typeof source !== 'string') return undefined;
  return { source: source.trim(), alt: isScalar(alt) ? oneLine(alt) : undefined };
}

export function isFullUrl(text: string): boolean {
  return /^https?:\/\//i.test(text.trim()) && URL.canParse(text);
}

export function isPath({ value }: Setting): boolean {
  return (
    typeof value !== 'boolean' &&
    isScalar(value) &&
    !/^\s*([a-z][\w+.-]*:|\/\/|www\.|[\w.-]+\.(com|org|net|io|dev)(\/|$))/i.test(String(value))
  );
}

export function asPath(setting: Setting): string {
  const text = asText(setting);
  if (/[?#]/.test(text)) throw cannotBe(setting, 'A page is a file, so its path can hold no "?" or "#".');
  const unknown = /(?<=^|[/-]):(?!(?:slug|title|year|month|day)(?![a-z]))[a-z_]+/.exec(text)?.[0];
  if (unknown) throw cannotBe(setting, `Write out ${unknown}. Only :slug, :year, :month and :day are filled in.`);
  return decodeLeniently(text);
}

export function asLanguage(setting: Setting): string | undefined {
  const tag = asText(setting).replaceAll('_', '-');
  return /^[a-z]{2,3}(-[a-z\d]{2,8})*$/i.test(tag) ? tag : undefined;
}
