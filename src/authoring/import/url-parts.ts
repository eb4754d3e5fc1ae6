import { decodeLeniently } from '../../config/url-path.js';

/** Stands in for the host where a file has only relative links. It is never contacted. */
export const NO_HOST = 'https://host.invalid';

/** The host, whether or not it is written with `www.`. */
export function hostOf(url: string | undefined): string | undefined {
  return URL.parse(url ?? '')?.host.replace(/^www\./, '');
}

/** The decoded path of a URL, without a last `index.html`. */
export function decodedPathOf(url: string): string {
  const path = decodeLeniently(URL.parse(url)?.pathname ?? '/');
  return path
    .normalize('NFC')
    .replace(/\/{2,}/g, '/')
    .replace(/\/index\.html$/, '/');
}

/** The sub-path of a site's URL, such as `/blog`. It is empty for a site at the root of its host. */
export function subPathOf(url: string | undefined): string {
  return url ? decodedPathOf(URL.parse(url, NO_HOST)?.href ?? '').replace(/\/$/, '') : '';
}

export function withoutSubPath(path: string, subPath: string): string {
  return `${path}/`.startsWith(`${subPath}/`) ? path.slice(subPath.length) || '/' : path;
}

/** Equal for `/a`, `/a/` and `/a.html`, which hosts serve as one page. */
export function withoutEnding(path: string): string {
  return path.replace(/(\/index\.html?|\.html?|\/)$/, '');
}
