import type { Properties } from 'hast';
import { decodeLeniently, encodePath } from '../config/url-path.js';
import type { RenderSettings } from './types.js';

const URL_ATTRIBUTES = new Set(['href', 'src', 'poster', 'cite', 'srcSet']);
const SOURCE_IN_SET = /([^\s,](?:\S*[^\s,])?)(\s[^,]*)?/g;

export function fragmentUrl(id: string): string {
  return `#${encodePath(id)}`;
}

/** A URL as written, less its query and fragment. */
export function pathOfUrl(url: string): string {
  return url.replace(/[?#][^]*/, '');
}

/** Puts the site's sub-path before a root-relative URL, unless its author already has. */
export function withBasePath(url: string, { basePath }: RenderSettings): string {
  const path = `${decodeLeniently(pathOfUrl(url))}/`;
  return path.startsWith(`${decodeLeniently(basePath)}/`) ? url : basePath + url;
}

export function isExternal(url: string): boolean {
  return /^(?:[a-z][a-z\d+.-]*:|[/\\]{2})/i.test(url);
}

/** GitHub's anchor for a file: `file-my_app-js`. */
export function fileAnchor(name: string): string {
  return `file-${name
    .toLowerCase()
    .replace(/[^\p{L}\p{M}\p{N}_]+/gu, '-')
    .replace(/^-|-$/g, '')}`;
}

/** Equal for the spellings of one file's anchor, with or without line numbers, that GitHub has used over the years. */
export function looseAnchor(fragment: string): string {
  return withoutLineNumbers(fragment)
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, '');
}

/** GitHub adds columns to a link to a part of a line: `-L12C5-L20C9`. */
const LINE_NUMBERS = /-(L\d+)(?:C\d+)?(?:(-L\d+)(?:C\d+)?)?$/;

export function withoutLineNumbers(fragment: string): string {
  return fragment.replace(LINE_NUMBERS, '');
}

/** The `-L12` or `-L12-L20` at the end of a fragment, or an empty string. */
export function lineNumbersOf(fragment: string): string {
  const [, first, last = ''] = LINE_NUMBERS.exec(fragment) ?? [];
  return first ? `-${first}${last}` : '';
}

/** Calls `change` for each URL in an element's attributes, and keeps what it returns. `undefined` drops the URL. */
export function mapUrls(properties: Properties, change: (url: string, attribute: string) => string | undefined): void {
  for (const name in properties) {
    const value = properties[name];
    if (!URL_ATTRIBUTES.has(name) || value === undefined || value === null) continue;
    if (name !== 'srcSet') properties[name] = change(String(value).trim(), name);
    else {
      properties[name] = [value]
        .flat()
        .join(', ')
        .replace(SOURCE_IN_SET, (_, url: string, size: string = '') => {
          const changed = change(url, name);
          return changed === undefined ? '' : changed + size;
        });
    }
  }
}
