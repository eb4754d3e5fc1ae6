import { type Diagnostic, isError, messageOf, Problem } from '../base/diagnostic.js';
import { fingerprint } from '../base/hash.js';
import { lockSite } from '../base/site-lock.js';
import { publishPosts } from '../build/publish-posts.js';
import { Renderer } from '../build/render/renderer.js';
import { readSiteFiles, type SiteFiles } from '../build/site-files.js';
import { checkClashes } from '../build/write/file-clashes.js';
import { listFiles } from '../build/write/list-files.js';
import { type Environment, loadConfig } from '../config/load-config.js';
import type { Config } from '../config/types.js';
import { Fetcher } from '../gists/fetcher.js';
import { SearchIndex } from '../output/search-index.js';
import { checkLinks } from '../site/check-links.js';
import { idsOfTheme } from '../site/theme-ids.js';
import type { OutputFile } from '../site/types.js';
import { SiteModules } from './site-modules.js';

/** The site at one moment, held in memory. */
export interface PreviewBuild {
  basePath: string;
  diagnostics: Diagnostic[];
  posts: number;
  /** The folders and files of local posts, from the site's folder. */
  localPaths: string[];
  /** Changes when something from GitHub does. */
  remoteDigest: string;
  find: (file: string) => Promise<OutputFile | undefined>;
}

export type Change = 'files' | 'config' | 'gists';

/** Builds the site again and again, keeping all that a change leaves valid. It writes only to the cache. */
export class DraftSite {
  /** What the last build used. */
  last: { config: Config; fetcher: Fetcher; renderer: Renderer } | undefined;
  private config: Config | undefined;
  private basePath = '';
  private localPaths: string[] = [];
  private readonly modules: SiteModules;

  constructor(
    private readonly root: string,
    private readonly origin: string,
    private readonly options: { env: Environment; offline?: boolean },
  ) {
    this.modules = new SiteModules(root);
  }

  async build(changes: Set<Change>): Promise<PreviewBuild> {
    const diagnostics: Diagnostic[] = [];
    let content: Pick<PreviewBuild, 'posts' | 'remoteDigest' | 'find'> | undefined;
    try {
      if (changes.has('config')) {
        this.config = undefined;
        this.modules.forget();
      }
      const config = (this.config ??= await loadConfig(this.root, this.options));
      this.basePath = config.basePath;
      content = await lockSite(this.root, () => this.buildSite(config, changes, diagnostics));
    } catch (error) {
      diagnostics.push(...toDiagnostics(error));
    }
    const nothing = { posts: 0, remoteDigest: '', find: () => Promise.resolve(undefined) };
    return { ...(content ?? nothing), diagnostics, basePath: this.basePath, localPaths: this.localPaths };
  }

  private async buildSite(config: Config, changes: Set<Change>, diagnostics: Diagnostic[]) {
    const report = (diagnostic: Diagnostic): void => void diagnostics.push(diagnostic);
    const site = readSiteFiles(config);
    const now = new Date();
    const { fetcher, renderer } = (this.last = this.reuse(site, changes, now));
    const context = { fetcher, renderer, now, drafts: true, keepGoing: true, report, onProgress: () => {} };
    const publication = await publishPosts(site, context).finally(() => fetcher.finish(report));
    const { results, posts } = publication;
    this.localPaths = site.entries.flatMap(({ path }) => path ?? []);
    if (diagnostics.some(isError)) return undefined;

    const local = { ...config, url: this.origin + config.basePath };
    const files = listFiles(publication, { ...site, config: local }, config.search, report);
    const byName = new Map(files.map((file) => [file.file, file]));
    checkClashes(files);
    diagnostics.push(...checkLinks(posts, [...byName.keys()], config, site.theme));
    let search: Promise<OutputFile[] | undefined> | undefined;
    const fetched = results.map(({ entry, digest, rendering }) => [entry.id && digest, rendering?.lookups]);
    return {
      posts: posts.length,
      remoteDigest: fingerprint([fetched, posts.map(({ comments }) => comments)]),
      async find(name: string): Promise<OutputFile | undefined> {
        if (byName.has(name) || !config.search || !name.startsWith('pagefind/')) return byName.get(name);
        return (await (search ??= new SearchIndex(config).files(posts, report)))?.find(({ file }) => file === name);
      },
    };
  }

  /** Keeps the last build's answers from GitHub and its rendered posts, as far as the changes leave them valid. */
  private reuse(site: SiteFiles, changes: Set<Change>, now: Date) {
    const { config, theme } = site;
    const { last } = this;
    const remote = ({ github, discover }: Config): string =>
      JSON.stringify([github, discover, String(discover?.description)]);
    const isFetched =
      last &&
      !changes.has('gists') &&
      remote(last.config) === remote(config) &&
      !last.fetcher.source.cache.hasLostFiles();
    const isRendered =
      last?.config === config && last.renderer.settings.reservedIds.join() === idsOfTheme(theme).join();
    return {
      config,
      fetcher: isFetched ? last.fetcher : new Fetcher(config, { ...this.options, now }),
      renderer: isRendered ? last.renderer : new Renderer(site, this.options.env),
    };
  }
}

/** Turns any exception into diagnostics, so that the preview keeps running even when a plugin crashes. */
export function toDiagnostics(error: unknown): Diagnostic[] {
  return error instanceof Problem ? error.diagnostics : [{ severity: 'error', message: messageOf(error) }];
}
