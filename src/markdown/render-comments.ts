import type { RemoteComment } from '../github/replies.js';
import { renderMarkdown } from './render-post.js';
import type { RenderContext, RenderedComment } from './types.js';

export async function renderComments(comments: RemoteComment[], _context: RenderContext): Promise<RenderedComment[]> {
  return Promise.all(comments.map(async (comment) => ({ ...comment, html: await renderMarkdown(comment.body) })));
}
