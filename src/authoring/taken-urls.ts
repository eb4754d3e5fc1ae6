import { diagnosticsOf } from '../base/diagnostic.js';
import { type Entry, entryKey, entrySlug } from '../config/entries.js';
import { toPagePath } from '../config/url-path.js';
import { cacheKey } from '../gists/cache.js';
import { type Gist, readGistFile } from '../gists/gist.js';
import { readLocalGist } from '../gists/local.js';
import { isHidden } from '../posts/drafts.js';
import { publishedMain } from '../posts/main-file.js';
import { readMetadata } from '../posts/metadata.js';
import type { Metadata } from '../posts/post.js';
import { readPost } from '../posts/read-post.js';
import { knownSlug } from './known-entries.js';
import type { Workspace } from './workspace.js';

/** The slug and the paths that one of the site's posts has, which a new post must not take. */
export interface TakenUrls {
  entry: Entry;
  slug: string | undefined;
  /** Its own path and its aliases. */
  paths: string[];
  /** Where the lock has it, unless its slug has changed since. */
  livePath: string | undefined;
}

/** To save requests, a gist is read only where neither `posts.json` nor the lock gives its slug. */
export async function readTakenUrls(entries: Entry[], workspace: Workspace): Promise<TakenUrls[]> {
  const { config, lock, now } = workspace;
  const unsettled = entries.filter((entry) => !entrySlug(entry) && (entry.path || !lock.has(entryKey(entry))));
  const gists = await gistsOf(unsettled, workspace);
  const taken = entries.map(async (entry) => {
    const gist = gists.get(entry);
    const record = lock.get(entryKey(entry));
    const settings = { ...config, mainFile: publishedMain(entry, workspace, gist?.files ?? []) };
    const own = gist && (await readPost(entry, gist, settings, readGistFile, () => {}).catch(ignoreFault))?.metadata;
    const listed = (): Metadata => readMetadata([{ fields: entry.metadata, isEntry: true }], '', config, () => {});
    // In a build, a draft's path gives way to a published post's.
    const { permalink = [], aliases = [] } = (own && !isHidden(own, now) ? own : unlessBroken(listed)) ?? {};
    const slug = own?.slug ?? knownSlug(entry, lock);
    const livePath = record && record.slug === slug ? record.paths.at(-1) : undefined;
    return { entry, slug, paths: [permalink, aliases].flat().map(toPagePath), livePath };
  });
  return Promise.all(taken);
}

/** A cached copy will do, so that a site with many drafts does not pay a request for each on every command. */
async function gistsOf(entries: Entry[], { config, fetcher }: Workspace): Promise<Map<Entry, Gist | undefined>> {
  const { cache } = fetcher.source;
  const gists = new Map<Entry, Gist | undefined>();
  const wanted = entries.flatMap((entry) => {
    const { id, revision, path = '' } = entry;
    const cached = id && cache.completeGist(cacheKey({ id, revision }));
    if (id && !cached) return { id, revision, entry };
    gists.set(
      entry,
      cached ? cache.toGist(id, cached) : unlessBroken(() => readLocalGist(config.root, path, () => {})),
    );
    return [];
  });
  await fetcher.load(wanted, ({ entry }, outcome) => {
    if (!(outcome instanceof Error)) gists.set(entry, outcome);
  });
  return gists;
}

function unlessBroken<Value>(read: () => Value): Value | undefined {
  try {
    return read();
  } catch (error) {
    return ignoreFault(error);
  }
}

/** Another post's fault is for the next build to report. Any other exception is thrown again. */
function ignoreFault(error: unknown): undefined {
  diagnosticsOf(error);
  return undefined;
}
