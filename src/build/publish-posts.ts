import type { Diagnostic } from '../base/diagnostic.js';
import { fingerprint } from '../base/hash.js';
import { describeEntry, type Entry } from '../config/entries.js';
import type { LockFile } from '../config/lock.js';
import type { Placement } from '../posts/post.js';
import type { RenderedComment } from '../render/types.js';
import type { PublishedPost } from '../site/types.js';
import type { BuildContext } from './context.js';
import { describeFaults } from './faults/describe-faults.js';
import { applyFallbacks } from './faults/keep-going.js';
import { postDetails } from './faults/post-details.js';
import { skimResult } from './faults/skim-result.js';
import { withLastEdit } from './lock/last-edit.js';
import { type PostFileAddress, updateLock } from './lock/update-lock.js';
import { makePictures, type SitePictures } from './pictures/make-pictures.js';
import { type EntryResult } from './read/entry-result.js';
import { listEntries, readPosts } from './read/read-posts.js';
import { withoutRedirectLoops } from './redirect-loops.js';
import { commentsOf } from './render/comments.js';
import { renderPosts } from './render/render-posts.js';
import type { Secrets } from './secrets.js';
import type { SiteFiles } from './site-files.js';

/** What a site's entries came to. Its lock has the posts recorded, and is saved together with the output. */
export interface Publication extends LockFile {
  posts: PublishedPost[];
  /** Every address of the posts' files, old and new. */
  files: PostFileAddress[];
  pictures: SitePictures;
  results: EntryResult[];
  placements: Map<Entry, Placement>;
  secrets: Secrets;
  /** Adds its post's title and link to a diagnostic. */
  withPostDetails: (diagnostic: Diagnostic) => Diagnostic;
}

/** From entries to rendered posts with their URLs. A post's faults are reported, and the others go on. */
export async function publishPosts(site: SiteFiles, context: BuildContext): Promise<Publication> {
  try {
    const results = await readPosts(await listEntries(site, context), site, context);
    await applyFallbacks(results, site, context);
    const { urls, index, secrets, pasted } = await renderPosts(results, site, context);
    const { placements } = urls;

    for (const result of results.filter(({ post }) => !post)) {
      result.skimmed ??= await skimResult(result, site, context);
    }
    const withPostDetails = postDetails({ results, placements, secrets }, site.lock, context.now);
    [...describeFaults(results, site.lock, context), ...urls.diagnostics].map(withPostDetails).forEach(context.report);

    const placed = results.flatMap((result) => [result, ...result.parts]).filter(({ entry }) => placements.has(entry));
    const comments = await commentsOf(placed, index, site.config, context);
    const rendered = placed.flatMap((result) =>
      toPublishedPost(result, placements.get(result.entry), comments.get(result) ?? [], secrets),
    );
    pasted.reportFailures(rendered, context.report);
    const reachable = withoutRedirectLoops(rendered, site.config.url, context.report);
    const { posts, pictures } = await makePictures(reachable, site, context);

    const recorded = updateLock({ posts, placed: urls.lock, cardPaths: pictures.cardPaths, secrets }, site, context);
    const dated = site.config.history ? posts.map((post) => withLastEdit(post, recorded.lock)) : posts;
    return { ...recorded, posts: dated, pictures, results, placements, secrets, withPostDetails };
  } finally {
    context.renderer.endRound();
  }
}

function toPublishedPost(
  { post, digest, rendering }: EntryResult,
  placement: Placement | undefined,
  comments: RenderedComment[],
  secrets: Secrets,
): PublishedPost | [] {
  if (!post || !placement || !rendering?.body) return [];
  const { assets, ...text } = rendering.body;
  const content = secrets.scrub({ metadata: post.metadata, title: post.title, text, comments });
  // An asset's bytes are scrubbed when they are written.
  const scrubbed = assets.map(({ file, ...asset }) => ({ ...secrets.scrub(asset), file }));
  const name = describeEntry(post.entry, placement.slug);
  return {
    ...post,
    metadata: content.metadata,
    title: content.title,
    body: { ...content.text, assets: scrubbed },
    comments: content.comments,
    name,
    stamp: fingerprint([digest, rendering.lookups, name, placement, content.comments]),
    placement,
  };
}
