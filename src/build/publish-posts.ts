import type { Diagnostic } from '../base/diagnostic.js';
import { fingerprint } from '../base/hash.js';
import { describeEntry, type Entry } from '../config/entries.js';
import type { Lock, LockFile } from '../config/lock.js';
import type { Placement } from '../posts/post.js';
import type { RenderedComment } from '../render/types.js';
import type { PublishedPost } from '../site/types.js';
import { commentsOf } from './render/comments.js';
import type { BuildContext } from './context.js';
import { applyFallbacks } from './faults/keep-going.js';
import { skimResult } from './faults/skim-result.js';
import { KnownGists } from './known-gists.js';
import { makePictures, type SitePictures } from './pictures/make-pictures.js';
import { PastedPictures } from './pictures/pasted-pictures.js';
import { postDetails } from './faults/post-details.js';
import { describeFaults } from './faults/describe-faults.js';
import { type EntryResult } from './read/entry-result.js';
import { listEntries, readPosts } from './read/read-posts.js';
import { withoutRedirectLoops } from './redirect-loops.js';
import { renderPosts } from './render/render-posts.js';
import type { Secrets } from './secrets.js';
import type { SiteFiles } from './site-files.js';
import { updateLock, type PostFileAddress } from './update-lock.js';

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
    const known = new KnownGists(results, context.fetcher);
    const pasted = new PastedPictures(site.config.root, context);
    const { urls, index } = await renderPosts(results, known, pasted, site, context);
    const { placements } = urls;
    for (const result of results.filter(({ post }) => !post))
      result.skimmed ??= await skimResult(result, site, context);
    const secrets = known.secrets();
    const withPostDetails = postDetails(results, placements, site.lock, secrets, context.now);
    [...describeFaults(results, site.lock, context), ...urls.diagnostics].map(withPostDetails).forEach(context.report);

    const placed = results.flatMap((result) => [result, ...result.parts]).filter(({ entry }) => placements.has(entry));
    const discussed = placed.filter(({ post }) => post?.part?.kind !== 'scene');
    const comments = await commentsOf(discussed, index, site.config, context);
    const rendered = placed.flatMap((result) =>
      toPublishedPost(result, placements.get(result.entry), comments.get(result) ?? [], secrets),
    );
    pasted.reportFailures(rendered, context.report);
    const reachable = withoutRedirectLoops(rendered, site.config.url, context.report);
    const { posts: illustrated, pictures } = await makePictures(reachable, site.config, context);
    const recorded = updateLock(illustrated, urls.lock, secrets, site, context);
    const posts = site.config.history ? illustrated.map((post) => withLastEdit(post, recorded.lock)) : illustrated;
    return { ...recorded, posts, pictures, results, placements, secrets, withPostDetails };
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

function withLastEdit(post: PublishedPost, lock: Lock): PublishedPost {
  const iso = editRecordOf(post, lock)?.edited;
  if (!iso) return post;
  return { ...post, stamp: post.stamp + iso, placement: { ...post.placement, edited: { iso, time: Date.parse(iso) } } };
}

function editRecordOf({ key, part }: PublishedPost, lock: Lock): { edited?: string } | undefined {
  return part?.kind === 'translation' ? lock.get(part.of)?.parts?.[part.language] : lock.get(key);
}
