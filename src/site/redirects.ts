import type { Diagnostic } from '../base/diagnostic.js';
import { compareText } from '../base/order.js';
import { count } from '../base/wording.js';
import type { Config } from '../config/types.js';
import { hrefOf } from '../config/url-path.js';
import type { Page } from './page.js';
import { viewOfPost } from './post-view.js';
import type { PublishedPost } from './types.js';
import { fullUrlOf } from './urls.js';

export interface Redirect {
  from: string;
  /** A path of the site, or a full URL. */
  to: string;
  title: string;
  /** Absent for an old list page, which gives way to whatever else has its path. */
  post?: PublishedPost;
  /** It gets a line in `_redirects`, but cannot have a page. */
  isHostOnly?: boolean;
}

/** Cloudflare Pages reads no more than these. */
const MAX_PLAIN_RULES = 2000;
const MAX_WILDCARD_RULES = 100;
const MAX_RULE_LENGTH = 1000;

/** A post with `redirect_to` sends its own path there too, and its old paths go straight there. */
export function postRedirects(posts: PublishedPost[]): Redirect[] {
  return posts.flatMap((post) => {
    const { path, redirects, hostRedirects, copies } = post.placement;
    const { redirectTo } = post.metadata;
    const target = { to: redirectTo ?? path, title: post.body.title, post };
    const pages = redirectTo && !post.metadata.home ? [path, ...copies, ...redirects] : redirects;
    return [
      ...pages.map((from) => ({ from, ...target })),
      ...hostRedirects.map((from) => ({ from, ...target, isHostOnly: true })),
    ];
  });
}

export function redirectPages(redirects: Redirect[], config: Config): Page[] {
  return redirects
    .filter(({ isHostOnly }) => !isHostOnly)
    .map(({ from, to, title, post }) => ({
      path: from,
      source: post?.name ?? 'an old list page',
      template: 'redirect',
      withoutLayout: true,
      isReplaceable: !post,
      variables: () => ({
        page: { title: config.labels.moved, canonicalUrl: isPath(to) ? fullUrlOf(to, config) : to, noIndex: true },
        post: Object.assign(post ? viewOfPost(post, config) : { title }, { url: linkTo(to, config) }),
      }),
    }));
}

/**
 * The `_redirects` file that Netlify, Cloudflare Pages and GitLab Pages read. `own` is the site's `public/_redirects`.
 * Cloudflare wants plain rules before any with a wildcard, so ours go where the first of those is.
 */
export function redirectRules(
  redirects: Redirect[],
  own: string,
  config: Config,
): { text: string; warnings: Diagnostic[] } {
  const lines = own.trim() ? own.trimEnd().split(/\r?\n/) : [];
  const isRule = (line: string): boolean => /^\s*[^\s#]/.test(line);
  const firstWildcard = lines.findIndex((line) => isRule(line) && /^\s*\S*(\*|\/:[a-z])/i.test(line));
  const [before, after] =
    firstWildcard === -1 ? [lines, []] : [lines.slice(0, firstWildcard), lines.slice(firstWildcard)];
  // A redirect that has no page has only its rule, so those are the last to be left out.
  const wanted = redirects
    // GitHub Pages serves this file to anyone, so an unlisted post makes do with its redirect pages.
    .filter(({ post, isHostOnly }) => isHostOnly || !post?.metadata.unlisted)
    .toSorted((a, b) => Number(b.isHostOnly ?? false) - Number(a.isHostOnly ?? false) || compareText(a.from, b.from))
    .map(({ from, to }) => `${hrefOf(from, config)} ${linkTo(to, config)} 301`);
  const room = Math.max(0, MAX_PLAIN_RULES - before.filter(isRule).length);
  const rules = wanted.filter((rule) => rule.length <= MAX_RULE_LENGTH).slice(0, room);

  const warnings: Diagnostic[] = [];
  if (rules.length < wanted.length) {
    const message = `_redirects leaves out ${count(wanted.length - rules.length, 'redirect')}: Cloudflare Pages reads only 2,000 plain rules, of up to 1,000 characters.`;
    warnings.push({
      severity: 'warning',
      message,
      hint: 'Their redirect pages still work. "gistblog forget" takes out an old path.',
    });
  }
  if (after.filter(isRule).length > MAX_WILDCARD_RULES || before.filter(isRule).length > MAX_PLAIN_RULES) {
    const message = 'Cloudflare Pages reads only 2,000 plain rules, and 100 rules from the first wildcard on.';
    warnings.push({
      severity: 'warning',
      file: 'public/_redirects',
      message,
      hint: 'Put plain rules first, and use fewer.',
    });
  }
  return { text: [...before, ...rules.sort(compareText), ...after].map((line) => `${line}\n`).join(''), warnings };
}

const isPath = (target: string): boolean => target.startsWith('/');

function linkTo(target: string, config: Config): string {
  return isPath(target) ? hrefOf(target, config) : target;
}
