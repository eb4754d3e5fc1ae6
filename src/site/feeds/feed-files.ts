import { quote } from '../../base/wording.js';
import type { Config } from '../../config/types.js';
import { outputFileOf } from '../../config/url-path.js';
import type { Catalog } from '../catalog.js';
import { stampOf } from '../page.js';
import { PATHS } from '../paths.js';
import type { OutputFile } from '../types.js';
import { atomFeed } from './atom.js';
import { feedOf, type Feed, type FeedSubject } from './feed.js';
import { jsonFeed } from './json-feed.js';
import { rssFeed } from './rss.js';

export function feedFiles({ posts, tags }: Catalog, config: Config): OutputFile[] {
  const file = (path: string, source: string, subject: FeedSubject, format: (feed: Feed) => string): OutputFile => ({
    file: outputFileOf(path),
    source,
    stamp: stampOf(subject.title, subject.posts.slice(0, config.feedSize)),
    content: () => format(feedOf(subject, path, config)),
  });
  const blog = { title: config.title, path: PATHS.home, posts };
  return [
    file(PATHS.atom, 'the Atom feed', blog, atomFeed),
    file(PATHS.rss, 'the RSS feed', blog, rssFeed),
    file(PATHS.json, 'the JSON feed', blog, jsonFeed),
    ...tags.map((tag) => {
      const subject = { ...tag, title: `${tag.name} · ${config.title}` };
      return file(`${tag.path}feed.xml`, `the feed of the tag ${quote(tag.name)}`, subject, atomFeed);
    }),
  ];
}
