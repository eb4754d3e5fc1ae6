import type { Diagnostic } from '../base/diagnostic.js';
import { quote } from '../base/wording.js';
import type { Config } from '../config/types.js';
import { decodeLeniently, foldPath, hrefOf, outputFileOf } from '../config/url-path.js';
import type { InternalLink } from '../render/types.js';
import { checkHomeIsShown } from './check-home.js';
import { computesIds, idsOfTheme } from './theme-ids.js';
import type { PublishedPost, Theme } from './types.js';
import { fullUrlOf, hasScheme, hrefOfTyped } from './urls.js';

interface Fault {
  lacks: 'page or file of the site' | 'heading or anchor of that page';
  /** A link that differs only in letter case or the like, and does lead somewhere. */
  near?: string;
}

type DeadLink = InternalLink & Fault;

const HINTS: Record<Fault['lacks'], string> = {
  'page or file of the site':
    'Correct the link, add the file to the gist or to public/, or add the path to a post’s "aliases".',
  'heading or anchor of that page':
    'A heading’s anchor is its text in lower case, with hyphens for spaces and no punctuation.',
};

const LIST_PAGE = /^(archive\/|search\/|page\/\d+\/|tags\/([^/]+\/)?)?index\.html$/;

/**
 * Gives one warning for each post that has links to no file of the site, or to no place in a page. Full URLs are not
 * checked, as they are the way to link to what another program serves on the same host. Also warns of a dead
 * link in the navigation, and of a home post that no page shows.
 */
export function checkLinks(posts: PublishedPost[], files: string[], config: Config, theme: Theme): Diagnostic[] {
  const targets = new Targets(posts, files, config, theme);
  const inPosts = posts.flatMap((post): Diagnostic[] => {
    const pageUrl = fullUrlOf(post.placement.path, config);
    const dead = new Map<string, DeadLink>();
    for (const link of post.body.links) {
      const fault = !hasScheme(link.href) && targets.faultOf(link.href, pageUrl);
      if (fault) dead.set(`${link.file}:${link.line}:${link.href}`, { ...link, ...fault });
    }
    const [first, ...others] = dead.values();
    if (!first) return [];
    const wording = others.length > 0 ? describeAll([first, ...others]) : describeOne(first);
    return [{ severity: 'warning', post: post.name, file: first.file, line: first.line, ...wording }];
  });
  // A story's scene may have many pages, each with the same link.
  const distinct = new Map(inPosts.map((warning) => [JSON.stringify(warning), warning]));
  return [...checkHomeIsShown(posts, theme), ...checkNavigation(targets, config), ...distinct.values()];
}

function checkNavigation(targets: Targets, config: Config): Diagnostic[] {
  return config.nav.flatMap(({ href }): Diagnostic | [] => {
    const fault = !hasScheme(href) && !href.startsWith('#') && targets.faultOf(hrefOfTyped(href, config), config.url);
    if (!fault) return [];
    const hint = fault.near ? suggestion(fault) : 'Correct it in site.config.ts. For another site, give a full URL.';
    return { severity: 'warning', message: `In "nav", the link ${faultText({ href, ...fault })}`, hint };
  });
}

function describeOne(link: DeadLink): Pick<Diagnostic, 'message' | 'hint'> {
  return { message: `The link ${faultText(link)}`, hint: link.near ? suggestion(link) : HINTS[link.lacks] };
}

function describeAll(links: DeadLink[]): Pick<Diagnostic, 'message' | 'hint'> {
  const rows = links.map((link) => {
    const place = [link.file, link.line].filter(Boolean).join(':');
    return `  ${[place, faultText(link), link.near && suggestion(link)].filter(Boolean).join(' ')}`;
  });
  const hint = [...new Set(links.map(({ lacks }) => HINTS[lacks]))].join('\n');
  return { message: [`${links.length} links lead nowhere:`, ...rows].join('\n'), hint };
}

// Not shortened, as links often differ only at their ends.
const faultText = ({ href, lacks }: DeadLink): string =>
  `${JSON.stringify(decodeLeniently(href))} leads to no ${lacks}.`;
const suggestion = ({ near }: Fault): string => `Did you mean ${quote(near)}?`;

class Targets {
  private readonly files: Set<string>;
  /** By the file of each page that shows a post or redirects to it. */
  private readonly posts = new Map<string, PublishedPost>();
  private readonly home: URL;
  private readonly themeIds: string[];
  private readonly knowsListIds: boolean;
  private foldedFiles?: Map<string, string>;

  constructor(
    posts: PublishedPost[],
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
    const full = decodeLeniently(pathname);
    const base = decodeLeniently(this.home.pathname);
    if (origin !== this.home.origin || !`${full}/`.startsWith(base)) return undefined;

    const path = full.slice(base.length - 1);
    const candidates = path.endsWith('/') ? [outputFileOf(path)] : [outputFileOf(path), outputFileOf(`${path}/`)];
    const file = candidates.find((each) => this.files.has(each));
    if (!file) return { lacks: 'page or file of the site', near: this.nearest(candidates) };

    // What follows ":~:" asks the browser to find some text, and names no element.
    const [fragment = ''] = hash.slice(1).split(':~:');
    if (this.hasFragment(file, fragment) || this.hasFragment(file, decodeLeniently(fragment))) return undefined;
    return { lacks: 'heading or anchor of that page' };
  }

  private hasFragment(file: string, id: string): boolean {
    if (id === '' || id.toLowerCase() === 'top' || this.themeIds.includes(id)) return true;
    const post = this.posts.get(file);
    // The ids in a file of public/ are not known.
    return post ? hasPlace(post, id) : !(this.knowsListIds && LIST_PAGE.test(file));
  }

  private nearest(candidates: string[]): string | undefined {
    this.foldedFiles ??= new Map([...this.files].map((file) => [foldPath(file), file]));
    const near = candidates.map((file) => this.foldedFiles?.get(foldPath(file))).find(Boolean);
    return near && decodeLeniently(hrefOf(`/${near}`, this.config)).replace(/index\.html$/, '');
  }
}

/** A range of lines, such as `tool-py-L12-L20`, leads to its first line. */
function hasPlace({ body: { ids } }: PublishedPost, id: string): boolean {
  return ids.includes(id) || ids.includes(id.replace(/(?<=L\d+)-L\d+$/, ''));
}
