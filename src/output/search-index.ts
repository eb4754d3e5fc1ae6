import { readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { setImmediate as nextTurn } from 'node:timers/promises';
import pLimit from 'p-limit';
import { messageOf, type Report } from '../base/diagnostic.js';
import { fingerprint, sha256 } from '../base/hash.js';
import { compareText } from '../base/order.js';
import { CACHE_FOLDER, Snapshot } from '../base/snapshot.js';
import { toolStamp } from '../base/tool.js';
import type { Config } from '../config/types.js';
import { hrefOf } from '../config/url-path.js';
import type { Post } from '../posts/post.js';
import { isSearchable } from '../posts/visibility.js';
import type { OutputFile, PublishedPost } from '../site/types.js';
import type { SearchPage } from './search/document.js';
import { indexFiles, type IndexPart, isNeeded } from './search/index-files.js';
import { PagefindThreads } from './search/pagefind.js';
import type { IndexFile } from './search/pagefind-worker.js';
import { countAtOnce, splitIntoParts } from './search/parts.js';

type IndexedPost = Pick<PublishedPost, 'metadata' | 'placement' | 'body'>;

/** The search index. It is made and cached in parts, so that an edit indexes only the part that holds the post. */
export class SearchIndex {
  /** By digest, the parts that Pagefind has been given. */
  private readonly started = new Map<string, Promise<IndexFile[]>>();
  private readonly pagefind = new PagefindThreads();
  private readonly limit = pLimit(1);

  constructor(private readonly config: Config) {}

  /** Starts on each part as soon as its posts are rendered. `files` uses the result if they have not changed since. */
  startEarly(posts: (Post & { rendered: Promise<IndexedPost | undefined> })[]): void {
    const start = async (part: typeof posts, at: number): Promise<void> => {
      const rendered = Promise.all(part.map((post) => post.rendered));
      // Bodies that are there at once came from the cache. Their part is cached too, and the build may not need it.
      if (await Promise.race([rendered, nextTurn()])) return;
      this.pagefind.warmUp();
      await this.partOf(
        at,
        (await rendered).filter((post) => post !== undefined),
      );
    };
    // `files` meets the same failure, and reports it.
    for (const [at, part] of this.split(posts).entries()) start(part, at).catch(() => {});
  }

  /** The files of the index. Where Pagefind cannot run, it warns and gives `undefined`. It can be called once. */
  async files(posts: PublishedPost[], report: Report): Promise<OutputFile[] | undefined> {
    let parts: IndexPart[];
    try {
      parts = await Promise.all(this.split(posts).map((part, at) => this.partOf(at, part)));
    } catch (error) {
      if (this.pagefind.isClosed) return undefined;
      report({
        severity: 'warning',
        message: `The site has no search, because Pagefind could not run: ${messageOf(error).split('\n')[0]}`,
        hint: 'Install with optional dependencies ("npm ci --include=optional"), or set "search: false".',
      });
      return undefined;
    } finally {
      this.stop();
    }
    this.save(parts);
    return indexFiles(parts);
  }

  /** Gives up whatever is not finished. */
  stop(): void {
    this.pagefind.close();
  }

  private split<Item extends Post>(posts: Item[]): Item[][] {
    const parts = splitIntoParts(posts.filter(isSearchable));
    this.limit.concurrency = countAtOnce(parts.length);
    return parts;
  }

  private async partOf(at: number, posts: IndexedPost[]): Promise<IndexPart> {
    const { language, title } = this.config;
    const pages = posts.map((post) => pageOf(post, this.config)).sort((a, b) => compareText(a.url, b.url));
    // An index of no pages fails to load in the browser.
    if (pages.length === 0) pages.push({ url: hrefOf('/', this.config), title, details: [], html: '' });
    const contents = pages.map(({ html, ...others }) => [others, sha256(html)]);
    const digest = fingerprint([toolStamp(), at, language, contents]);
    const cached = this.snapshotOf(at, digest).read();
    if (cached) return { digest, files: cached };
    const started = this.started.get(digest) ?? this.limit(() => this.pagefind.run({ language, pages }));
    this.started.set(digest, started);
    return { digest, files: (await started).filter((file) => isNeeded(file, at === 0)) };
  }

  private save(parts: IndexPart[]): void {
    for (const [at, { digest, files }] of parts.entries()) {
      if (this.started.has(digest)) this.snapshotOf(at, digest).write(files);
    }
    // A part that the index no longer has may hold the text of a post that was withdrawn.
    const folder = join(this.config.root, CACHE_FOLDER);
    for (const name of readdirSync(folder)) {
      if (Number(/^search-(\d+)\.bin$/.exec(name)?.[1]) > parts.length) rmSync(join(folder, name), { force: true });
    }
  }

  private snapshotOf(at: number, digest: string): Snapshot<IndexFile[]> {
    return new Snapshot(this.config.root, at === 0 ? 'search' : `search-${at + 1}`, digest);
  }
}

function pageOf({ body, metadata, placement }: IndexedPost, config: Config): SearchPage {
  const details = [metadata.tags.join(', '), metadata.summary ?? ''];
  return { url: hrefOf(placement.path, config), title: body.title, details, html: body.html };
}
