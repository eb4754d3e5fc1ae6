import { resolve } from 'node:path';
import { type Diagnostic, diagnosticsOf, isError, Problem } from '../base/diagnostic.js';
import type { Progress } from '../base/progress.js';
import { lockSite } from '../base/site-lock.js';
import { loadConfig } from '../config/load-config.js';
import { Fetcher } from '../gists/fetcher.js';
import { checkOutDir } from '../output/out-dir.js';
import { SearchIndex } from '../output/search-index.js';
import { type Publication, publishPosts } from './publish-posts.js';
import { Renderer } from './render/renderer.js';
import { readSiteFiles } from './site-files.js';
import { tidyCache, writeOutput } from './write/write-output.js';

export interface BuildOptions {
  /** The site's folder. Defaults to the working directory. */
  root?: string;
  /** Also build drafts and future posts. The lock is then left as it is. */
  drafts?: boolean;
  /** Make no request, and take gists from the cache. */
  offline?: boolean;
  /** A faulty post keeps the version that was last published, or is left out, and the rest of the site is built. */
  keepGoing?: boolean;
  /** Count warnings as errors. */
  strict?: boolean;
  outDir?: string;
  url?: string;
  env?: Record<string, string | undefined>;
  now?: Date;
  fetch?: typeof globalThis.fetch;
  onProgress?: (progress: Progress) => void;
}

export interface BuildResult {
  /** When false, the output and the lock are as they were. */
  ok: boolean;
  diagnostics: Diagnostic[];
  /** What stopped the build, for its stack. */
  cause?: unknown;
  /** Absent when the config could not be read. */
  outDir?: string;
  posts: number;
  files: { written: number; unchanged: number; removed: number };
}

/** Builds the whole site, or changes nothing. What an author can mend comes back as diagnostics, and is not thrown. */
export async function build(options: BuildOptions = {}): Promise<BuildResult> {
  const { env = process.env, now = new Date(), drafts = false, onProgress = () => {}, url, outDir } = options;
  const result: BuildResult = { ok: false, diagnostics: [], posts: 0, files: { written: 0, unchanged: 0, removed: 0 } };
  const report = (diagnostic: Diagnostic): void => {
    const isRaised = options.strict && diagnostic.severity === 'warning';
    result.diagnostics.push(isRaised ? { ...diagnostic, severity: 'error' } : diagnostic);
  };
  const stopOnError = (): void => {
    if (result.diagnostics.some(isError)) throw new Problem([]);
  };
  let search: SearchIndex | undefined;
  let publication: Publication | undefined;
  try {
    const config = await loadConfig(resolve(options.root ?? '.'), { url, outDir, env });
    result.outDir = config.outDir;
    checkOutDir(config, []);
    search = config.search ? new SearchIndex(config) : undefined;
    await lockSite(config.root, async () => {
      const site = readSiteFiles(config);
      const fetcher = new Fetcher(config, { ...options, env, now });
      const renderer = new Renderer(site, env);
      const context = { fetcher, renderer, search, now, drafts, keepGoing: options.keepGoing, report, onProgress };
      publication = await publishPosts(site, context).finally(() => fetcher.finish(report));
      renderer.save();
      const localPosts = site.entries.flatMap(({ path }) => path ?? []);
      checkOutDir(config, localPosts);
      stopOnError();
      result.files = await writeOutput(publication, site, context, stopOnError);
      result.posts = publication.posts.filter(({ part }) => !part).length;
      const { lock, posts } = drafts ? { ...site, posts: [] } : publication;
      tidyCache(() => fetcher.keepPublished(lock, posts), report);
      tidyCache(() => publication?.pictures.cache.prune(), report);
    });
    result.ok = true;
  } catch (error) {
    result.diagnostics.push(...diagnosticsOf(error));
    result.cause = error;
  } finally {
    search?.stop();
  }
  return { ...result, diagnostics: result.diagnostics.map((each) => publication?.withPostDetails(each) ?? each) };
}
