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
  /** Replaces the theme's own words. */
  labels?: Partial<Labels>;
  markdown?: { remarkPlugins?: PluggableList; rehypePlugins?: PluggableList };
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
  labels: Labels;
  markdown: { remarkPlugins: PluggableList; rehypePlugins: PluggableList };
  helpers: Record<string, Helper>;
}
