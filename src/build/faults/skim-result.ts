import { diagnosticsOf } from '../../base/diagnostic.js';
import { isProse } from '../../formats/registry.js';
import { type Gist, readGistFile } from '../../gists/gist.js';
import { readLocalGist } from '../../gists/local.js';
import { publishedMain } from '../../posts/main-file.js';
import { isSidecar } from '../../posts/roles.js';
import { type SkimmedPost, skimPost } from '../../posts/skim.js';
import type { BuildContext } from '../context.js';
import type { EntryResult } from '../read/entry-result.js';
import type { SiteFiles } from '../site-files.js';

/** Skims a faulty post's metadata, even where a file that is too large kept its gist from loading. */
export async function skimResult(result: EntryResult, site: SiteFiles, context: BuildContext): Promise<SkimmedPost> {
  const { entry } = result;
  const gist = result.gist ?? (await loadMetadataFiles(result, site, context));
  const mainFile = publishedMain(entry, site, gist?.files ?? []);
  return skimPost(entry, gist, { ...site.config, mainFile }, readGistFile, context.now);
}

async function loadMetadataFiles(
  { entry: { id, revision, path }, failure }: EntryResult,
  { config }: SiteFiles,
  { fetcher }: BuildContext,
): Promise<Gist | undefined> {
  const mayHoldMetadata = (name: string): boolean => isProse(name) || isSidecar(name);
  try {
    if (path) return readLocalGist(config.root, path, () => {}, mayHoldMetadata);
    // The newest files say nothing of a pinned revision, but a gist has one description for all of them.
    if (id && revision) return await fetcher.source.loadSome(id, () => false);
    if (id && !failure?.isFinal) return await fetcher.source.loadSome(id, mayHoldMetadata);
  } catch (error) {
    diagnosticsOf(error); // This throws a bug again. Reading the post has already reported anything else.
  }
  return undefined;
}
