import { type Diagnostic, diagnosticsOf, type Report } from '../../base/diagnostic.js';
import { WRITING } from '../../base/progress.js';
import { writeLock } from '../../config/lock.js';
import { type Changes, SiteWriter } from '../../output/write-site.js';
import type { BuildContext } from '../context.js';
import type { Publication } from '../publish-posts.js';
import type { SiteFiles } from '../site-files.js';
import { checkClashes } from './file-clashes.js';
import { LastBuild } from './last-build.js';

/** Makes the pages, and writes them and the lock together. `checkpoint` throws if the build must stop. */
export async function writeOutput(
  publication: Publication,
  site: SiteFiles,
  { renderer, search, drafts, report, onProgress }: BuildContext,
  checkpoint: () => void,
): Promise<Changes> {
  const { config, theme } = site;
  const { posts } = publication;
  const saveLock = (): void => (drafts ? undefined : writeLock(config.root, publication));
  const lastBuild = new LastBuild(publication, site, renderer.stamp);
  const same = lastBuild.recall();
  if (same) {
    same.diagnostics.forEach(report);
    checkpoint();
    saveLock();
    return { written: 0, unchanged: same.files, removed: 0 };
  }

  // Pagefind works on the index while this thread makes the pages.
  const indexing = search?.files(posts, report);
  // Should the pages fail first, that error is the one to report.
  indexing?.catch(() => {});
  const [{ listFiles }, { checkLinks }] = await Promise.all([
    import('./list-files.js'),
    import('../../site/check-links.js'),
  ]);
  const writer = new SiteWriter(config, (file) => lastBuild.holds(file));
  const preparePages = async (hasSearch: boolean) => {
    const diagnostics: Diagnostic[] = [];
    const pages = listFiles(publication, site, hasSearch, (diagnostic) => diagnostics.push(diagnostic));
    checkClashes(pages);
    const names = pages.map(({ file }) => file);
    diagnostics.push(...checkLinks(posts, names, config, theme));
    await writer.prepare(pages);
    return { pages, diagnostics };
  };
  try {
    onProgress({ step: 'Making pages' });
    const expected = await preparePages(config.search);
    if (indexing) onProgress({ step: 'Indexing for search' });
    const index = await indexing;
    const hasSearchFailed = config.search && !index;
    const { pages, diagnostics } = hasSearchFailed ? await preparePages(false) : expected;
    const files = [...pages, ...(index ?? [])];
    checkClashes(files);
    diagnostics.forEach(report);
    checkpoint();
    await writer.prepare(index ?? []);
    onProgress({ step: WRITING });
    const changes = writer.commit(files, report, saveLock);
    // If the search index could not be made, the next build must not be skipped.
    tidyCache(() => lastBuild.save(files, diagnostics, !hasSearchFailed), report);
    return changes;
  } finally {
    writer.close();
  }
}

/** Runs work on the cache after the site is written. The build has succeeded by then, so a failure is only a notice. */
export function tidyCache(work: () => void, report: Report): void {
  try {
    work();
  } catch (error) {
    for (const fault of diagnosticsOf(error)) report({ ...fault, severity: 'notice' });
  }
}
