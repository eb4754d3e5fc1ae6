import type { Config } from '../config/types.js';
import { hrefOf } from '../config/url-path.js';
import { contentsOf } from './contents.js';
import { type FurtherReading, furtherReadingIn } from './further-reading.js';
import { languageLinks, versionsOfPost } from './language-links.js';
import { type Page, stampOf } from './page.js';
import { describePost } from './post-head.js';
import { tagLinksOf, viewOfPost } from './post-view.js';
import { previewOfPost } from './preview-image.js';
import type { Series } from './series.js';
import type { SiteContent } from './site-view.js';
import type { PublishedPost } from './types.js';

const NOTHING_FURTHER: FurtherReading = { related: [], backlinks: [] };

export function postPages(content: SiteContent): Page[] {
  const { catalog, config } = content;
  const furtherReadingOf = furtherReadingIn(catalog, config);
  const tagUrls = new Set(catalog.tags.map(({ path }) => hrefOf(path, config)));
  return [...catalog.posts, ...catalog.standalone].map((post) => {
    const further = templateOf(post) === 'post' ? furtherReadingOf(post) : NOTHING_FURTHER;
    return postPage(post, further, tagUrls, content);
  });
}

function templateOf({ metadata, part }: PublishedPost): string {
  if (metadata.story || part?.kind === 'scene') return 'scene';
  return metadata.page ? 'page' : 'post';
}

function postPage(post: PublishedPost, further: FurtherReading, tagUrls: Set<string>, content: SiteContent): Page {
  const { config, catalog } = content;
  const { older, newer, series, related, backlinks } = further;
  const { path } = post.placement;
  const parent = catalog.translations.parentOf(post);
  const story = post.part?.kind === 'scene' ? parent : undefined;
  const versions = versionsOfPost(post, catalog, config);
  const image = previewOfPost(story ?? post, content);
  // A tag that only unlisted posts have gets no page.
  const tags = tagLinksOf(post, config).filter(({ url }) => tagUrls.has(url));
  const viewOf = (other: PublishedPost) => viewOfPost(other, config);
  const variables = () => {
    const view = Object.assign(viewOf(post), { tags });
    return {
      page: {
        ...describePost(post, view, { parent, image }, config),
        languages: languageLinks(versions, path, config),
      },
      post: view,
      toc: contentsOf(post),
      previous: older && viewOf(older),
      next: newer && viewOf(newer),
      series: series && viewOfSeries(series, post, content),
      related: related.map(viewOf),
      backlinks: backlinks.map(viewOf),
      story: story && viewOf(story),
      discussion: story ? undefined : discussionOf(post, config),
    };
  };
  const details = [series?.stamp, related.length, versions, image, tags];
  return {
    path,
    source: post.name,
    template: templateOf(post),
    language: catalog.translations.languageOf(post),
    stamp: stampOf(details, [post, parent, older, newer, ...related, ...backlinks]),
    variables,
  };
}

function viewOfSeries(
  { name, parts }: Series,
  post: PublishedPost,
  { catalog: { translations }, config }: SiteContent,
) {
  const original = translations.originalOf(post);
  const language = translations.languageOf(post);
  const versions = parts.map((part) => (part === original ? post : translations.versionFor(part, language)));
  const posts = versions.map((version) => Object.assign(viewOfPost(version, config), { isCurrent: version === post }));
  const number = versions.indexOf(post) + 1;
  return { name, number, total: posts.length, posts, next: posts[number] };
}

function discussionOf({ comments, gist }: PublishedPost, config: Config) {
  if (gist.commentsEnabled === false || (comments.length === 0 && !(config.comments && gist.url))) return undefined;
  return { comments, replyUrl: gist.url && `${gist.url}#new_comment_field` };
}
