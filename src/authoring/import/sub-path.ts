import type { Diagnostic } from '../../base/diagnostic.js';
import type { Config } from '../../config/types.js';
import { toPagePath } from '../../config/url-path.js';
import { hostOf, subPathOf, withoutSubPath } from './url-parts.js';

/** How the old blog's paths become the new site's, when either of them has a sub-path. */
export interface PathMove {
  /** The part of the old sub-path that the new site's own lacks, and that each path therefore keeps. */
  kept: string;
  /** For the path of any file. */
  toFile: (path: string) => string;
  toPage: (path: string) => string;
  /** What the author should know, given the old paths of the posts. */
  explain: (paths: string[]) => Diagnostic | undefined;
}

/** `urls` are what the old site and the old settings say of where the blog was, the more trusted first. */
export function movePaths(urls: (string | undefined)[], config: Config): PathMove {
  const before = urls.map(subPathOf).find(Boolean) ?? '';
  const after = subPathOf(config.url);
  const hosts = urls.flatMap((url) => hostOf(url) ?? []);
  const isSameHost = hosts.includes(hostOf(config.url) ?? '');
  const isWithinSite = (path: string): boolean => `${before}${path}/`.startsWith(`${after}/`);
  const toFile = (written: string): string => {
    const path = `/${written}`.replace(/^\/+/, '/');
    // On another host the blog starts afresh at the new site's root.
    return (isSameHost || !before) && isWithinSite(path) ? withoutSubPath(before + path, after) : path;
  };
  const explain = (paths: string[]): Diagnostic | undefined => {
    if (isSameHost && !paths.every(isWithinSite)) {
      const message = `The old URLs are not all under ${config.url}, so this site cannot keep them.`;
      return {
        severity: 'warning',
        message,
        hint: `To keep them, end "url" with ${before || 'the host'} and import again.`,
      };
    }
    if (isSameHost) return undefined;
    if (!before || before === after) {
      if (!hosts[0] || /^(localhost|127\.)/.test(hosts[0])) return undefined;
      const message = `The old blog was at ${hosts[0]}, and this site's "url" is ${config.url}.`;
      return {
        severity: 'notice',
        message,
        hint: 'Links to the old posts keep working only if this site is served there.',
      };
    }
    const message = `The old blog was under ${before}/. Its posts keep the rest of their paths, under ${config.url}/.`;
    return { severity: 'notice', message, hint: `To keep that part too, end "url" with ${before}.` };
  };
  const kept = isSameHost && isWithinSite('') ? before.slice(after.length) : '';
  return { kept, toFile, toPage: (path) => toPagePath(toFile(path)), explain };
}
