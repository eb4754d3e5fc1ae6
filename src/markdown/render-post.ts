import { toHtml } from 'hast-util-to-html';
import remarkGfm from 'remark-gfm';
import remarkParse from 'remark-parse';
import remarkRehype from 'remark-rehype';
import { unified } from 'unified';
import type { Post } from '../posts/post.js';
import type { RenderContext, RenderedPost } from './types.js';

const processor = unified().use(remarkParse).use(remarkGfm).use(remarkRehype);

export async function renderMarkdown(text: string): Promise<string> {
  return toHtml(await processor.run(processor.parse(text)));
}

export async function renderPost(post: Post, _context: RenderContext): Promise<RenderedPost> {
  const text = post.documents.map((document) => document.text).join('\n\n');
  return {
    title: post.metadata.title ?? /^\s*# (.+)/.exec(text)?.[1] ?? post.fallbackTitle,
    html: await renderMarkdown(text.replace(/^\s*# .+/, '')),
    summary: post.metadata.summary ?? text.slice(0, 160).trim(),
    readingMinutes: Math.ceil(text.length / 1200),
    headings: [],
    ids: [],
    links: [],
    assets: [],
  };
}
