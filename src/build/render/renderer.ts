import { availableParallelism } from 'node:os';
import { type Diagnostic, isError } from '../../base/diagnostic.js';
import { fingerprint } from '../../base/hash.js';
import { toolStamp } from '../../base/tool.js';
import { ENTRIES_FILE, type Entry } from '../../config/entries.js';
import type { Environment } from '../../config/load-config.js';
import { hasPlugins, pluginStamp } from '../../config/plugins.js';
import type { Gist } from '../../gists/gist.js';
import type { Post } from '../../posts/post.js';
import type { PostSettings } from '../../posts/read-post.js';
import { answersHold, lookupsIn } from '../../render/lookups.js';
import type { RenderContext, RenderSettings } from '../../render/types.js';
import { idsOfTheme } from '../../site/theme-ids.js';
import { emptyIndex, type SiteIndex } from '../../urls/site-index.js';
import { type Reading, readingOf } from '../read/reading.js';
import type { SiteFiles } from '../site-files.js';
import { DigestCache } from './digest-cache.js';
import { RenderPool } from './pool.js';
import type { Rendering } from './rendering.js';

/** Below this, a thread costs more to start than it saves. */
const POSTS_PER_THREAD = 150;
const MOST_THREADS = 4;

/** Reads and renders posts, and caches both under each post's digest. */
export class Renderer {
  readonly settings: RenderSettings & PostSettings;
  /** Changes with this program, and with any setting that can change a body. */
  readonly stamp: string;
  private readonly readings: DigestCache<Reading>;
  /** Absent with plugins, which may depend on anything, unless the config says that they do not. */
  private readonly renderings: DigestCache<Rendering> | undefined;
  /** The renderings of this round, finished or not. */
  private readonly started = new Map<string, Promise<Rendering>>();
  private readonly pool: RenderPool;
  /** Plugins are functions, which cannot be sent to a thread, and they may add links to any post. */
  private readonly hasPlugins: boolean;
  private index = emptyIndex();

  constructor(
    { config, theme }: Pick<SiteFiles, 'config' | 'theme'>,
    private readonly env: Environment,
  ) {
    const { root, url, basePath, html, labels, markdown, timeZone, language, languages, github } = config;
    const own = { reservedIds: idsOfTheme(theme), referenceParser: env.GISTBLOG_PARSER === 'remark' };
    this.settings = {
      url,
      basePath,
      html,
      labels,
      markdown,
      timeZone,
      language,
      languages,
      apiUrl: github.apiUrl,
      ...own,
    };
    const plugins = pluginStamp(markdown);
    this.stamp = fingerprint([toolStamp(), { ...this.settings, markdown: plugins }]);
    this.hasPlugins = hasPlugins(markdown);
    this.readings = new DigestCache(root, 'posts', this.stamp);
    this.renderings = plugins === undefined ? undefined : new DigestCache(root, 'bodies', this.stamp);
    this.pool = new RenderPool(this.settings);
  }

  /** Starts threads early for a large site with nothing cached. */
  expect(posts: number): void {
    if (this.renderings?.isEmpty ?? true) this.addThreads(posts);
  }

  async read(entry: Entry, gist: Gist, mainFile: string | undefined, digest: string): Promise<Reading> {
    const cached = this.readings.get(digest);
    if (cached) return withSource(cached, entry, gist);
    const reading = await readingOf(entry, gist, { ...this.settings, mainFile });
    if (isReusable(reading)) this.readings.set(digest, reading);
    return reading;
  }

  /** Starts on a post that links to no other, before any URL is known. `render` picks up the result. */
  renderEarly(post: Post, digest: string): void {
    if (!this.hasPlugins && !this.renderings?.get(digest)) this.start(post, digest).catch(() => {});
  }

  useIndex(index: SiteIndex, fetchEmbeds: RenderContext['fetchEmbeds']): void {
    this.index = index;
    this.pool.useIndex(index, this.hasPlugins ? fetchEmbeds : undefined);
  }

  /** An earlier rendering is used as long as all that it looked up is still the same. */
  async render(post: Post, digest: string): Promise<Rendering> {
    const earlier = (await this.started.get(digest)) ?? this.renderings?.get(digest);
    return earlier && answersHold(earlier.lookups, lookupsIn(this.index, post)) ? earlier : this.start(post, digest);
  }

  /** Stops the threads, and forgets the posts that this round did not ask for. */
  endRound(): void {
    this.pool.close();
    this.started.clear();
    for (const cache of [this.readings, this.renderings]) cache?.prune();
  }

  save(): void {
    for (const cache of [this.readings, this.renderings]) cache?.save();
  }

  private start(post: Post, digest: string): Promise<Rendering> {
    const started = this.pool.render(post).then((rendering) => {
      if (isReusable(rendering)) this.renderings?.set(digest, rendering);
      return rendering;
    });
    this.started.set(digest, started);
    if (this.pool.waiting % POSTS_PER_THREAD === 1 && this.pool.waiting > 1) this.addThreads(this.pool.waiting);
    return started;
  }

  private addThreads(posts: number): void {
    const affordable = Math.min(availableParallelism(), MOST_THREADS, Math.ceil(posts / POSTS_PER_THREAD));
    if (!this.hasPlugins) this.pool.growTo(Number(this.env.GISTBLOG_THREADS) || affordable);
  }
}

/** Placements are found by the entry object, so each post needs this build's, and each part a copy of its own. */
function withSource({ post, parts, ...reading }: Reading, entry: Entry, gist: Gist): Reading {
  const ownParts = parts.map((part) => withSource(part, { ...entry }, gist));
  return { ...reading, post: post && { ...post, entry, gist }, parts: ownParts };
}

/** A message about an entry holds its line in `posts.json`, which can change while the digest does not. */
function isReusable({ diagnostics }: { diagnostics: Diagnostic[] }): boolean {
  return !diagnostics.some((each) => isError(each) || each.file === ENTRIES_FILE);
}
