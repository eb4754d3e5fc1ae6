import type { Lock, LockFile } from '../../config/lock.js';
import type { SiteRecord } from '../../config/lock-format.js';
import { versionOf } from '../../posts/version.js';
import { isListed } from '../../posts/visibility.js';
import type { Asset } from '../../render/types.js';
import { catalogOf } from '../../site/catalog.js';
import { findMovedTags, listPaths } from '../../site/old-lists.js';
import { PATHS } from '../../site/paths.js';
import { tagsOf } from '../../site/tags.js';
import type { PublishedPost } from '../../site/types.js';
import { type FileAddress, followFiles } from '../../urls/file-paths.js';
import { titleHashOf } from '../../urls/inherit.js';
import type { BuildContext } from '../context.js';
import type { Secrets } from '../secrets.js';
import type { SiteFiles } from '../site-files.js';
import { editTimeOf, recordEditOfTranslation } from './last-edit.js';
import { readVersion1Output, version1FilePaths, type Version1Output } from './version-1.js';

/** A file's address, with the name of its post. */
export type PostFileAddress = FileAddress<Asset> & { source: string };

interface RenderedSite {
  posts: PublishedPost[];
  /** The lock with the posts' URLs, as `assignUrls` left it. */
  placed: Lock;
  cardPaths: Set<string>;
  secrets: Secrets;
}

/** Adds to the posts' records what is known once they are rendered, and gives every address of their files. */
export function updateLock(
  rendered: RenderedSite,
  site: SiteFiles,
  context: BuildContext,
): LockFile & { files: PostFileAddress[] } {
  const { posts, placed, secrets } = rendered;
  // A record says what is on the site only if the loop below finds its post there.
  const lock: Lock = new Map(
    [...placed].map(([key, record]) => [key, { ...record, published: undefined, tags: undefined }]),
  );
  const version1 = readVersion1Output(site);
  const partsOf = partsByPost(posts);
  const allAssets = posts.flatMap(({ body }) => body.assets);
  const files: PostFileAddress[] = [];
  for (const post of posts) {
    const record = placed.get(post.key);
    if (!record) continue;
    const parts = partsOf.get(post.key) ?? [];
    // A translation or a scene shares the files of its post.
    const assets = [post, ...parts].flatMap(({ body }) => body.assets);
    const servedByVersion1 = record.fromVersion1 ? version1FilePaths(assets, allAssets, version1) : {};
    const { served, addresses } = followFiles({ ...servedByVersion1, ...record.served }, assets);
    files.push(...addresses.map((address) => ({ ...address, source: post.name })));
    lock.set(post.key, {
      ...record,
      ...secrets.scrub({ served, published: versionOf(post, parts) }),
      hashes: post.hashes && { title: titleHashOf(post), ...post.hashes },
      edited: editTimeOf(post, record, site.config, context),
      tags: isListed(post) ? tagsOf(post).map(({ path }) => path) : undefined,
      fromVersion1: undefined,
    });
  }
  for (const post of posts) recordEditOfTranslation(post, lock, site.config, context);
  const siteRecord = lock.size > 0 ? updateSiteRecord(rendered, lock, version1, site) : site.siteRecord;
  return { lock, files, siteRecord };
}

function updateSiteRecord(
  { posts, placed, cardPaths }: RenderedSite,
  lock: Lock,
  version1: Version1Output,
  site: SiteFiles,
): SiteRecord {
  const { config, siteRecord } = site;
  const catalog = catalogOf(posts, config);
  const changes = [...placed].map(([key, { tags = [] }]) => ({ before: tags, now: lock.get(key)?.tags }));
  // This reads the saved lock, as `placed` lacks the tags of a record whose paths another post has inherited.
  const earlierTags = [...version1.tagPages, ...[...site.lock.values()].flatMap(({ tags = [] }) => tags)];
  const knownTags = { ...Object.fromEntries(earlierTags.map((path) => [path, PATHS.tags])), ...siteRecord.movedTags };
  return {
    ...siteRecord,
    feedOrigin: siteRecord.feedOrigin ?? config.url,
    lists: [...new Set([...siteRecord.lists, ...version1.indexPages, ...listPaths(catalog, config)])].sort(),
    movedTags: findMovedTags(knownTags, changes, catalog),
    cards: [...new Set([...siteRecord.cards, ...cardPaths])],
  };
}

function partsByPost(posts: PublishedPost[]): Map<string, PublishedPost[]> {
  const byPost = new Map(posts.map(({ key }) => [key, new Array<PublishedPost>()]));
  for (const post of posts) if (post.part) byPost.get(post.part.of)?.push(post);
  return byPost;
}
