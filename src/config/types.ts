import type { PluggableList } from 'unified';
import type { Labels } from './labels.js';

export interface Author {
  name: string;
  url?: string;
  email?: string;
}

/** A Handlebars helper. Its last argument is Handlebars' own options object. */
export type Helper = (...args: never[]) => unknown;

/** What `site.config.ts` exports. */
export interface SiteConfig {
  title: string;
  /** Where the site is served, with any sub-path: `https://ann.example/blog`. */
  url: string;
  description?: string;
  /** Defaults to each gist's owner. */
  author?: string | Author;
  /** A BCP 47 tag. Defaults to `en`. */
  language?: string;
  /** The zone of dates written without one. Defaults to `UTC`. */
  timeZone?: string;
  /** Made of `:slug`, `:year`, `:month` and `:day`. Defaults to `/posts/:slug/`. */
  permalink?: string;
  pageSize?: number;
  feedSize?: number;
  outDir?: string;
  github?: { user?: string; apiUrl?: string };
  /** Also publish the public gists of `github.user` that are marked as posts. */
  discover?: boolean | { description?: RegExp; exclude?: (string | number)[] };
  /** `trusted` lets the posts' raw HTML and scripts through. Defaults to `safe`. */
  html?: 'safe' | 'trusted';
  comments?: boolean;
  search?: boolean;
  nav?: { label: string; href: string }[];
  /** The author's other places. They replace those of the GitHub profile. */
  links?: { label: string; href: string }[];
  /** Take the name, avatar, bio and links from the GitHub profile of `github.user`. */
  profile?: boolean;
  /** Draw a picture for link previews. `font` is the path of a font for more scripts than Latin, Greek and Cyrillic. */
  cards?: boolean | { font?: string };
  /** Show when a post was last edited, and link its revisions. */
  history?: boolean;
  /** The languages, beside `language`, that posts are translated into. */
  languages?: string[];
  /** Replaces the theme's own words. */
  labels?: Partial<Labels>;
  /** `cache: true` says that the plugins depend only on the post and their own code, so that bodies may be cached. */
  markdown?: { remarkPlugins?: PluggableList; rehypePlugins?: PluggableList; cache?: boolean };
  helpers?: Record<string, Helper>;
}

/** The settings after checking, with every default filled in. */
export interface Config {
  root: string;
  title: string;
  description: string | undefined;
  /** With no slash at its end. */
  url: string;
  /** The URL's sub-path, percent-encoded: `/blog`, or empty. */
  basePath: string;
  author: Author | undefined;
  language: string;
  timeZone: string;
  permalink: string;
  pageSize: number;
  feedSize: number;
  /** Absolute. */
  outDir: string;
  github: { user: string | undefined; apiUrl: string };
  discover: { description: RegExp | undefined; exclude: string[] } | undefined;
  html: 'safe' | 'trusted';
  comments: boolean;
  search: boolean;
  nav: { label: string; href: string }[];
  links: { label: string; href: string }[];
  profile: boolean;
  cards: { font?: string } | undefined;
  history: boolean;
  languages: string[];
  labels: Labels;
  markdown: {
    remarkPlugins: PluggableList;
    rehypePlugins: PluggableList;
    /** Of the config file and all that it imports. Only with `markdown.cache`. */
    codeDigest?: string;
  };
  helpers: Record<string, Helper>;
}
