import { decodeLeniently } from '../config/gist-url.js';
import { encodePath } from '../config/url-path.js';
import type { RenderSettings } from './types.js';

export function fragmentUrl(id: string): string {
  return `#${encodePath(id)}`;
}

/** The URL of one of the site's paths. */
export function siteUrl(path: string, { basePath }: RenderSettings): string {
  return basePath + encodePath(path);
}

/** Puts the site's sub-path before a root-relative URL, unless its author already has. */
export function withBasePath(url: string, { basePath }: RenderSettings): string {
  const path = `${decodeLeniently(url.replace(/[?#][^]*/, ''))}/`;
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

export function withoutLineNumbers(fragment: string): string {
  return fragment.replace(/-L\d+(?:-L\d+)?$/, '');
}

/** The attributes that hold URLs. */
const URL_ATTRIBUTES = ['href', 'src', 'poster', 'cite', 'srcSet'];

/** Calls `change` for each URL in an element's attributes, and keeps what it returns. `undefined` drops the URL. */
export function mapUrls(
  properties: Record<string, unknown>,
  change: (url: string, attribute: string) => string | undefined,
): void {
  for (const name of URL_ATTRIBUTES) {
    const value = properties[name];
    if (value === undefined || value === null) continue;
    const written = [value].flat().join(', ').trim();
    properties[name] =
      name === 'srcSet'
        ? written.replace(/([^\s,]\S*[^\s,]|[^\s,])(\s[^,]*)?/g, (_, url: string, size: string = '') => {
            const changed = change(url, name);
            return changed === undefined ? '' : changed + size;
          })
        : change(written, name);
  }
}
