import type { Report } from '../base/diagnostic.js';
import type { SiteRecord } from '../config/lock-format.js';
import { outputFileOf } from '../config/url-path.js';
import { catalogOf } from './catalog.js';
import { feedFiles } from './feeds/feed-files.js';
import { signWithProfile } from './identity.js';
import { llmsText } from './llms.js';
import { oldFeeds, oldListRedirects } from './old-lists.js';
import { PATHS } from './paths.js';
import { postRedirects, type Redirect, redirectPages, redirectRules } from './redirects.js';
import type { SiteContent } from './site-view.js';
import { robots, sitemap } from './sitemap.js';
import { themeFiles } from './theme-files.js';
import type { OutputFile, PublishedPost, Theme } from './types.js';

export interface SiteInput extends Omit<SiteContent, 'catalog'> {
  theme: Theme;
  posts: PublishedPost[];
  /** What the lock remembers of lists and feeds. */
  siteRecord: SiteRecord;
  /** The text of `public/_redirects`. */
  ownRules?: string;
  report: Report;
}

/** Lists every file that the posts and the theme give. No page or feed is made until its content is asked for. */
export function assembleSite(input: SiteInput): OutputFile[] {
  const { config, theme, hasSearch, publicFiles, profile, cardOf } = input;
  const { siteRecord, ownRules = '', report } = input;
  const posts = signWithProfile(input.posts, config, profile);
  const catalog = catalogOf(posts, config);
  const redirects = withListRedirects(posts, oldListRedirects(siteRecord, catalog, config), publicFiles);
  const rules = redirectRules(redirects, ownRules, config);
  for (const warning of rules.warnings) report(warning);
  const content = { config, catalog, hasSearch, publicFiles, profile, cardOf };
  const themed = themeFiles(theme, content, redirectPages(redirects, config));
  return [
    ...feedFiles(catalog, config, siteRecord.feedOrigin),
    fileAt(PATHS.sitemap, 'the sitemap', () => sitemap(catalog, config)),
    fileAt(PATHS.robots, 'the rules for crawlers', () => robots(config)),
    { ...fileAt(PATHS.llms, 'the list for language models', () => llmsText(catalog, config)), isReplaceable: true },
    fileAt(PATHS.redirects, 'the list of redirects', () => rules.text),
    ...themed,
    ...pageCopies(posts, themed),
    ...oldFeeds(siteRecord, catalog, config),
  ];
}

/** A host would follow the rule for an old list page even where a post or a file now has that path. */
function withListRedirects(posts: PublishedPost[], ofLists: Redirect[], publicFiles: string[]): Redirect[] {
  const ofPosts = postRedirects(posts);
  if (ofLists.length === 0) return ofPosts;
  const paths = [...posts.map(({ placement }) => placement.path), ...ofPosts.map(({ from }) => from)];
  const taken = new Set([...paths.map(outputFileOf), ...publicFiles]);
  return [...ofPosts, ...ofLists.filter(({ from }) => !taken.has(outputFileOf(from)))];
}

function pageCopies(posts: PublishedPost[], pages: OutputFile[]): OutputFile[] {
  return posts.flatMap(({ placement: { path, copies }, metadata }) => {
    const page = copies.length > 0 && !metadata.redirectTo && pages.find(({ file }) => file === outputFileOf(path));
    return page ? copies.map((copy) => ({ ...page, file: outputFileOf(copy) })) : [];
  });
}

function fileAt(path: string, source: string, content: () => string): OutputFile {
  return { file: outputFileOf(path), source, content };
}
