import { Problem } from '../base/diagnostic.js';
import { readingOf } from '../build/read/reading.js';
import { renderingOf } from '../build/render/rendering.js';
import { Secrets } from '../build/secrets.js';
import { describeEntry, type Entry } from '../config/entries.js';
import type { Gist } from '../gists/gist.js';
import type { Wanted } from '../gists/source.js';
import { publishedMain } from '../posts/main-file.js';
import type { Post } from '../posts/post.js';
import { emptyIndex } from '../urls/site-index.js';
import type { Workspace } from './workspace.js';

/** Throws a `Problem` where the gist cannot be had. */
export async function fetchGist(wanted: Wanted, { fetcher }: Workspace): Promise<Gist> {
  const outcome = await fetcher.source.load(wanted);
  if (!(outcome instanceof Error)) return outcome;
  const post = describeEntry({ id: wanted.id, metadata: {} });
  if (outcome instanceof Problem) throw new Problem(outcome.diagnostics.map((fault) => ({ ...fault, post })));
  const hint = outcome.hint ?? `Check the id${wanted.revision ? ' and the revision' : ''}.`;
  throw new Problem({ post, message: outcome.message, hint });
}

/** Reads and renders one post as a build would, and throws the faults that a build would report. */
export async function checkPost(entry: Entry, gist: Gist, workspace: Workspace): Promise<Post> {
  const { renderer, entries, fetcher } = workspace;
  const mainFile = publishedMain(entry, workspace, gist.files);
  const { post, diagnostics } = await readingOf(entry, gist, { ...renderer.settings, mainFile });
  const rendering = post && (await renderingOf(post, renderer.settings, emptyIndex()));
  if (!post || !rendering?.body) {
    throw new Problem(
      (rendering?.diagnostics ?? diagnostics).map((fault) => ({ ...fault, post: describeEntry(entry) })),
    );
  }
  const isPublic = (id: string): boolean => fetcher.source.cache.detailsOf(id)?.isPublic ?? false;
  const others = entries.flatMap(({ id }) => (id && id !== gist.id && !isPublic(id) ? id : []));
  const secrets = new Secrets(gist.id && !gist.url ? [gist.id, ...others] : others);
  return { ...post, ...secrets.scrub({ metadata: post.metadata, title: post.title }) };
}
