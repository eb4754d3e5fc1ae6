import { quote } from '../base/wording.js';
import { fillLabel } from '../config/labels.js';
import type { Config } from '../config/types.js';
import { hrefOf } from '../config/url-path.js';
import type { Catalog } from './catalog.js';
import { type Page, stampOf } from './page.js';
import { PATHS } from './paths.js';
import { type PostView, viewOfPost } from './post-view.js';
import type { Tag } from './tags.js';
import type { PublishedPost } from './types.js';

export function archivePage({ posts }: Catalog, config: Config): Page {
  const variables = () => ({ page: { title: config.labels.archive }, years: groupByYear(posts, config) });
  return { path: PATHS.archive, source: 'the archive', template: 'archive', variables };
}

export function tagPages({ tags }: Catalog, config: Config): Page[] {
  const views = tags.map((tag) => viewOfTag(tag, config));
  const overview = () => ({ page: { title: config.labels.tags }, tags: views });
  const stamp = stampOf(views, []);
  return [
    { path: PATHS.tags, source: 'the list of tags', template: 'tags', stamp, variables: overview },
    ...tags.map((tag) => ({
      path: tag.path,
      source: `the page of the tag ${quote(tag.name)}`,
      template: 'tag',
      stamp: stampOf(tag.name, tag.posts),
      variables() {
        const years = groupByYear(tag.posts, config);
        const page = { title: fillLabel(config.labels.tagged, { tag: tag.name }) };
        return { page, tag: viewOfTag(tag, config), years, posts: years.flatMap(({ posts }) => posts) };
      },
    })),
  ];
}

export function searchPage({ labels }: Config): Page {
  const variables = () => ({ page: { title: labels.search, noIndex: true } });
  return { path: PATHS.search, source: 'the search page', template: 'search', stamp: stampOf('search', []), variables };
}

export function notFoundPage({ labels }: Config): Page {
  // It is served at any address, so it has no canonical one.
  const variables = () => ({ page: { title: labels.notFound, noIndex: true, canonicalUrl: undefined } });
  return { path: PATHS.notFound, source: 'the 404 page', template: '404', stamp: stampOf('404', []), variables };
}

function viewOfTag({ name, path, posts }: Tag, config: Config) {
  return { name, url: hrefOf(path, config), feedUrl: hrefOf(`${path}feed.xml`, config), count: posts.length };
}

function groupByYear(posts: PublishedPost[], config: Config): { year: string; posts: PostView[] }[] {
  const years = new Map<string, PostView[]>();
  for (const post of posts) {
    const year = post.placement.date.iso.slice(0, 4);
    if (!years.has(year)) years.set(year, []);
    years.get(year)?.push(viewOfPost(post, config));
  }
  // Around New Year, the offsets written can put the years out of the order of the moments.
  return [...years].map(([year, posts]) => ({ year, posts })).sort((a, b) => Number(b.year) - Number(a.year));
}
