import { entryKey } from '../../config/entries.js';
import { existingGistKeys } from '../../gists/existing-keys.js';
import { assignUrls, type Urls } from '../../urls/assign-urls.js';
import type { UrlContext } from '../../urls/assignment.js';
import { indexSite, type SiteIndex } from '../../urls/site-index.js';
import type { BuildContext } from '../context.js';
import { slugOf } from '../faults/describe-faults.js';
import { applyFallbacks } from '../faults/keep-going.js';
import { PastedPictures } from '../pictures/pasted-pictures.js';
import { type EntryResult, isGone, isShown } from '../read/entry-result.js';
import type { Secrets } from '../secrets.js';
import type { SiteFiles } from '../site-files.js';
import { KnownGists } from './known-gists.js';

/**
 * Gives out the URLs, and sets the `rendering` of each post that has one. If a post then turns out faulty, it is all
 * done again with that post left out or replaced. Only the posts that link to it are rendered anew. The same
 * goes for a post whose pasted pictures have just been fetched.
 */
export async function renderPosts(
  results: EntryResult[],
  site: SiteFiles,
  context: BuildContext,
): Promise<{ urls: Urls; index: SiteIndex; secrets: Secrets; pasted: PastedPictures }> {
  const { renderer, search, onProgress } = context;
  const known = new KnownGists(results, context.fetcher);
  const pasted = new PastedPictures(site.config.root, context);
  for (;;) {
    const shown = results
      .flatMap((result) => (isShown(result, context) ? [result, ...result.parts] : []))
      .filter((result) => isShown(result, context));
    await known.fetchEmbeds(shown.flatMap(({ embeds }) => embeds));
    const secrets = known.secrets();
    const posts = shown.map(({ post }) => ({
      ...post,
      ...secrets.scrub({ metadata: post.metadata, title: post.title }),
    }));
    const urls = assignUrls(posts, await urlContextOf(results, site, context));
    if (await applyFallbacks(results, site, context, urls.refusals)) continue;
    const index = indexSite(posts, urls.placements, { gists: known.gists, embeds: known.embeds, pasted: pasted.files });
    renderer.useIndex(index, (embeds) => known.fetchEmbeds(embeds));
    let done = 0;
    const render = async (result: (typeof shown)[number]) => {
      const { body } = (result.rendering = await renderer.render(result.post, result.digest));
      onProgress({ step: 'Rendering posts', done: ++done, total: shown.length });
      const placement = urls.placements.get(result.entry);
      return body && placement && { metadata: result.post.metadata, placement, body };
    };
    const rendering = shown.map((result) => ({ ...result.post, rendered: render(result) }));
    search?.startEarly(rendering);
    await Promise.all(rendering.map(({ rendered }) => rendered));
    const hasNewFallback = await applyFallbacks(results, site, context);
    if (hasNewFallback || !shown.every(({ rendering }) => rendering?.body)) continue;
    const unfetched = shown.flatMap(({ rendering }) => rendering?.body?.unfetched ?? []);
    if (await pasted.fetch(unfetched, onProgress)) continue;
    // A plugin may have embedded another secret gist since `secrets` was made.
    return { urls, index, secrets: known.secrets(), pasted };
  }
}

async function urlContextOf(
  results: EntryResult[],
  site: SiteFiles,
  { fetcher, now }: BuildContext,
): Promise<UrlContext> {
  const { config, lock, publicFiles } = site;
  const remaining = results.filter((result) => !isGone(result) || !(result.entry.discovered || result.fallback));
  return {
    config,
    lock,
    entryKeys: new Set(remaining.map(({ entry }) => entryKey(entry))),
    existingGists: await existingGistKeys(fetcher.source, config),
    chosenSlugs: results.flatMap((result) => slugOf(result, lock) ?? []),
    publicFiles: publicFiles.map(({ file }) => file),
    now,
  };
}
