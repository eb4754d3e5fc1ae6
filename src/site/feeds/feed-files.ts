import { quote } from '../../base/wording.js';
import type { Config } from '../../config/types.js';
import { outputFileOf } from '../../config/url-path.js';
import type { Catalog, Edition } from '../catalog.js';
import { ownNameOf } from '../language.js';
import { stampOf } from '../page.js';
import { PATHS } from '../paths.js';
import type { OutputFile } from '../types.js';
import { atomFeed } from './atom.js';
import { feedOf, type FeedSubject } from './feed.js';
import { jsonFeed } from './json-feed.js';
import { rssFeed } from './rss.js';
import { withinSizeLimit } from './size-limit.js';

const FORMATS = { atom: atomFeed, rss: rssFeed, json: jsonFeed };

export type FeedFormat = keyof typeof FORMATS;

export interface FeedRequest extends FeedSubject {
  format: FeedFormat;
  /** Names the feed in the message about a clash. */
  source: string;
}

/** The site's three feeds, three more for each language that it is translated into, and one for each tag. */
export function feedFiles(catalog: Catalog, config: Config, feedOrigin?: string): OutputFile[] {
  const translated = catalog.editions.flatMap((edition) =>
    editionFeeds(edition, `${config.title} · ${ownNameOf(edition.language)}`, config, feedOrigin),
  );
  const tagFeeds = catalog.tags.map(({ name, path, posts }) => {
    const subject = { path: `${path}feed.xml`, pagePath: path, title: `${name} · ${config.title}`, posts, feedOrigin };
    return feedFile({ ...subject, format: 'atom', source: `the feed of the tag ${quote(name)}` }, config);
  });
  return [
    ...editionFeeds(catalog, config.title, config, feedOrigin),
    ...translated.map((file) => ({ ...file, isReplaceable: true })),
    ...tagFeeds,
  ];
}

/** The Atom, RSS and JSON feeds that lie beside an index page, such as `/` or `/ko/`. */
function editionFeeds(edition: Edition, title: string, config: Config, feedOrigin?: string): OutputFile[] {
  const { path: pagePath, posts, language } = edition;
  const names = { atom: 'Atom', rss: 'RSS', json: 'JSON' };
  return (['atom', 'rss', 'json'] as const).map((format) => {
    const subject = { path: pagePath + PATHS[format].slice(1), pagePath, title, posts, language, feedOrigin };
    return feedFile({ ...subject, format, source: `the ${names[format]} feed` }, config);
  });
}

/** A feed at any path, for any posts or none. */
export function feedFile({ format, source, ...subject }: FeedRequest, config: Config): OutputFile {
  const { posts, ...details } = subject;
  const newest = posts.slice(0, config.feedSize);
  return {
    file: outputFileOf(subject.path),
    source,
    stamp: stampOf(JSON.stringify([format, details]), newest),
    content: () => withinSizeLimit(feedOf({ ...subject, posts: newest }, config), FORMATS[format]),
  };
}
