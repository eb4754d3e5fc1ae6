import { Problem } from '../base/diagnostic.js';
import type { ReadFile } from '../gists/gist.js';
import type { Wanted } from '../gists/source.js';
import type { Post } from '../posts/post.js';
import { documentOf } from '../posts/prose-files.js';
import { emptyIndex } from '../urls/site-index.js';
import { lookupsIn } from './lookups.js';
import type { RenderSettings } from './types.js';

/** What must be known of a post's text before URLs are given out and rendering starts. */
export interface Outline {
  title: string;
  embeds: Wanted[];
  /** It may link to another post, so it cannot be rendered until all URLs are known. */
  mayLink: boolean;
}

const EMBED = /<gist\b[^>]*\bsrc|\{[%<]-?\s*gist\s|<script[^>]*gist|data-gist-id/i;
/** A gist's address, a wiki link, or a link with no scheme and no leading "/" or "#". Matching too much does no harm. */
const LINK = /gist|\[\[|\b(?:link|xref):|<<|(?:\]\(|\]:|href\s*=)\s*(?![\s<"']*(?:[a-z][a-z\d+.-]*:|[/#]))/i;

/** Most posts have a title in their metadata and no embed, and are not parsed here. Plugins never run here. */
export async function outlinePost(post: Post, settings: RenderSettings, read: ReadFile): Promise<Outline> {
  const texts = post.documents.map((file) => documentOf(file, read).text);
  const { title, cover = '' } = post.metadata;
  const outline: Outline = {
    title: post.title,
    embeds: [],
    mayLink: post.part !== undefined || post.scene !== undefined || [...texts, cover].some((text) => LINK.test(text)),
  };
  const mayEmbed = texts.some((text) => EMBED.test(text));
  if (title !== undefined && !mayEmbed) return outline;

  const [{ pageOf, readDocuments }, { withoutPlugins }, { takeTitle }, { findEmbeds }] = await Promise.all([
    import('./render-post.js'),
    import('./steps.js'),
    import('./title.js'),
    import('./files/embeds.js'),
  ]);
  const lookups = lookupsIn(emptyIndex(), post);
  const context = { settings: withoutPlugins(settings), lookups, read, report: () => {} };
  const page = { ...pageOf(post, context), isForTitle: !mayEmbed };
  try {
    const documents = await readDocuments({ documents: mayEmbed ? post.documents : post.documents.slice(0, 1) }, page);
    outline.title = (documents[0] && takeTitle(documents[0].tree, title)) ?? post.title;
    outline.embeds = documents.flatMap(({ tree }) => findEmbeds(tree, page));
  } catch (error) {
    if (!(error instanceof Problem)) throw error; // Rendering meets the same problem, and reports it.
  }
  return outline;
}
