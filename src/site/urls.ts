import type { Config } from '../config/types.js';
import { decodeLeniently, encodePath, toPagePath } from '../config/url-path.js';

type Address = Pick<Config, 'url' | 'basePath'>;

export function fullUrlOf(path: string, { url }: Address): string {
  return url + encodePath(path);
}

export function hasScheme(link: string): boolean {
  return /^[a-z][a-z\d+.-]*:/i.test(link);
}

/** The URL if it is an `http:` or `https:` one, and otherwise nothing. */
export function webUrl(url: string | undefined): string | undefined {
  return url && /^https?:\/\//i.test(url) && URL.canParse(url) ? new URL(url).href : undefined;
}

/** Resolves a link as a browser would on the page at `base`. One that is already absolute stays as typed. */
export function resolveLink(link: string, base: string): string {
  return hasScheme(link) || !URL.canParse(link, base) ? link : new URL(link, base).href;
}

/** The link for an address that an author typed, with or without the sub-path and percent-encoding. */
export function hrefOfTyped(typed: string, { basePath }: Address): string {
  if (hasScheme(typed) || /^(\/\/|#)/.test(typed)) return typed;
  const [, path = '', rest = ''] = /^(?:\.?\/)?([^?#]*)(.*)$/s.exec(typed) ?? [];
  const encoded = `/${path}`.replace(/((?:%[\da-f]{2})+)|[^%]+|%/gi, (part, escapes?: string) => {
    const decoded = decodeLeniently(part);
    // Escapes that are not UTF-8 stay as typed.
    return decoded === escapes ? part : encodePath(decoded);
  });
  const hasBase = decodeLeniently(`${encoded}/`).startsWith(decodeLeniently(`${basePath}/`));
  return (hasBase ? '' : basePath) + encoded + rest;
}

/** The path of the site that a link on the page at `pageUrl` leads to, if it stays within the site. */
export function pagePathOf(href: string, pageUrl: string, { url }: Address): string | undefined {
  if (!URL.canParse(href, pageUrl)) return undefined;
  const { origin, pathname } = new URL(href, pageUrl);
  const target = decodeLeniently(origin + pathname);
  const site = decodeLeniently(url);
  return `${target}/`.startsWith(`${site}/`) ? toPagePath(target.slice(site.length)) : undefined;
}
