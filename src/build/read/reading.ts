import { type Diagnostic, diagnosticsOf } from '../../base/diagnostic.js';
import type { Entry } from '../../config/entries.js';
import { type Gist, readGistFile } from '../../gists/gist.js';
import type { Wanted } from '../../gists/source.js';
import { hashesOf } from '../../posts/hashes.js';
import type { Post } from '../../posts/post.js';
import { type PostSettings, readPost } from '../../posts/read-post.js';
import { outlinePost } from '../../render/outline.js';
import type { RenderSettings } from '../../render/types.js';

/** The outcome of reading one gist as a post. Plain data, for the cache. */
export interface Reading {
  /** Absent when the post has an error. */
  post?: Post;
  /** The other gists that it embeds. */
  embeds: Wanted[];
  /** It may link to another post, so it cannot be rendered until all URLs are known. */
  mayLink: boolean;
  /** Its translations and scenes. */
  parts: Reading[];
  diagnostics: Diagnostic[];
}

export const NO_READING: Reading = { embeds: [], mayLink: false, parts: [], diagnostics: [] };

export async function readingOf(entry: Entry, gist: Gist, settings: RenderSettings & PostSettings): Promise<Reading> {
  const diagnostics: Diagnostic[] = [];
  const outlined = async (post: Post): Promise<Reading & { post: Post }> => {
    const { title, ...outline } = await outlinePost(post, settings, readGistFile);
    const hashes = post.part?.kind === 'scene' ? undefined : hashesOf({ ...post, title }, readGistFile);
    return { post: { ...post, title, hashes }, ...outline, parts: [], diagnostics: [] };
  };
  try {
    const { parts, ...post } = await readPost(entry, gist, settings, readGistFile, (finding) => {
      diagnostics.push({ severity: 'warning', ...finding });
    });
    const reading = { ...(await outlined(post)), diagnostics };
    // A part with no title of its own has the post's, which may have come from a heading.
    for (const part of parts) {
      reading.parts.push(await outlined({ ...part, title: part.metadata.title ?? reading.post.title }));
    }
    return reading;
  } catch (error) {
    return { ...NO_READING, diagnostics: diagnosticsOf(error) };
  }
}
