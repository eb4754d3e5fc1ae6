import type { Diagnostic } from '../base/diagnostic.js';
import { quote } from '../base/wording.js';
import type { Config } from '../config/types.js';
import { foldPath, outputFileOf } from '../config/url-path.js';
import { unescapeHtml } from './html-text.js';
import { computesIds, idsOfTheme } from './theme-ids.js';
import type { SitePost, Theme } from './types.js';
import { decodeLeniently, fullUrlOf, hrefOf } from './urls.js';

type Fault = Pick<Diagnostic, 'message' | 'hint'>;

const LIST_PAGE = /^(archive\/|search\/|page\/\d+\/|tags\/([^/]+\/)?)?index\.html$/;

/** Warns of each link in a post that leads to no file of the site, or to no place in its page. */
export function checkLinks(posts: SitePost[], files: string[], config: Config, theme: Theme): Diagnostic[] {
  const targets = new Targets(posts, files, config, theme);
  return posts.flatMap((post) => {
    const pageUrl = fullUrlOf(post.placement.path, config);
    const seen = new Set<string>();
    return post.rendered.links.flatMap(({ href, file, line }): Diagnostic[] => {
      const fault = targets.faultOf(unescapeHtml(href), pageUrl);
      const place = `${file}:${line}:${href}`;
      if (!fault || seen.has(place)) return [];
      seen.add(place);
      return [{ severity: 'warning', post: post.name, file, line, ...fault }];
    });
  });
}

class Targets {
  private readonly files: Set<string>;
  /** By the file of each page that shows a post or redirects to it. */
  private readonly posts = new Map<string, SitePost>();
  private readonly home: URL;
  private readonly themeIds: string[];
  private readonly knowsListIds: boolean;
  private foldedFiles?: Map<string, string>;

  constructor(
    posts: SitePost[],
    files: string[],
    private readonly config: Config,
    theme: Theme,
  ) {
    for (const post of posts) {
      const { path, redirects, hostRedirects } = post.placement;
      for (const each of [path, ...redirects, ...hostRedirects]) this.posts.set(outputFileOf(each), post);
    }
    this.files = new Set([...files, ...this.posts.keys()]);
    this.home = new URL(`${config.url}/`);
    this.themeIds = idsOfTheme(theme);
    this.knowsListIds = !computesIds(theme);
  }

  faultOf(href: string, pageUrl: string): Fault | undefined {
    if (!URL.canParse(href, pageUrl)) return undefined;
    const { origin, pathname, hash } = new URL(href, pageUrl);
    const [full, base] = [decodeLeniently(pathname), decodeLeniently(this.home.pathname)];
    if (origin !== this.home.origin || !`${full}/`.startsWith(base)) return undefined;

    const path = full.slice(base.length - 1);
    const candidates = path.endsWith('/') ? [outputFileOf(path)] : [outputFileOf(path), outputFileOf(`${path}/`)];
    const file = candidates.find((each) => this.files.has(each));
    const link = `The link ${quote(decodeLeniently(href))}`;
    if (!file) return { message: `${link} leads to no page or file of the site.`, hint: this.hintFor(candidates) };

    // What follows ":~:" asks the browser to find some text, and names no element.
    const [fragment = ''] = hash.slice(1).split(':~:');
    if (this.hasFragment(file, fragment) || this.hasFragment(file, decodeLeniently(fragment))) return undefined;
    return {
      message: `${link} leads to no heading or anchor of that page.`,
      hint: 'A heading’s anchor is its text in lower case, with hyphens for spaces and no punctuation.',
    };
  }

  private hasFragment(file: string, id: string): boolean {
    if (id === '' || id.toLowerCase() === 'top' || this.themeIds.includes(id)) return true;
    const post = this.posts.get(file);
    // The ids in a file of public/ are not known.
    return post ? post.rendered.ids.includes(id) : !(this.knowsListIds && LIST_PAGE.test(file));
  }

  private hintFor(candidates: string[]): string {
    this.foldedFiles ??= new Map([...this.files].map((file) => [foldPath(file), file]));
    const near = candidates.map((file) => this.foldedFiles?.get(foldPath(file))).find(Boolean);
    if (!near) return 'Correct the link, put the file in public/, or add the path to a post’s "aliases".';
    return `Did you mean ${quote(decodeLeniently(hrefOf(`/${near}`, this.config)).replace(/index\.html$/, ''))}?`;
  }
}
