import { markdown } from '../formats/registry.js';
import { element } from '../formats/tree.js';
import type { RemoteComment } from '../github/replies.js';
import { COMMENT_ID_PREFIX } from './id-registry.js';
import { createPage, type Scope } from './scope.js';
import { serialize } from './serialize.js';
import { finishPage, readDocument, withoutPlugins } from './steps.js';
import { restrictComment } from './steps/comment.js';
import type { RenderContext, RenderedComment, RenderSettings } from './types.js';

/** GitHub's own limit. */
const MAX_LENGTH = 65_536;

/** Renders what strangers wrote: always sanitised, with none of the site's plugins, and with no warnings or errors. */
export async function renderComments(comments: RemoteComment[], context: RenderContext): Promise<RenderedComment[]> {
  const settings: RenderSettings = { ...withoutPlugins(context.settings), html: 'safe' };
  const rendered: RenderedComment[] = [];
  for (const [index, { body, ...byline }] of comments.entries()) {
    const page = createPage({ ...context, settings }, `${COMMENT_ID_PREFIX}${index + 1}-`);
    const text = body.slice(0, MAX_LENGTH).replace(/\r\n?/g, '\n');
    const scope: Scope = { page, document: { name: '', text, firstLine: 1 }, targets: new Map() };
    rendered.push({ ...byline, html: await renderBody(scope).catch(() => asPlainText(text)) });
  }
  return rendered;
}

async function renderBody(scope: Scope): Promise<string> {
  const tree = await readDocument(scope, markdown);
  restrictComment(tree, scope);
  return serialize(await finishPage(tree, scope));
}

/** For a comment that cannot be rendered. Secret gists' ids cannot be told from others here, so all are removed. */
function asPlainText(text: string): string {
  const block = element('pre', { tabIndex: 0 }, [text.replace(/\b(?:[0-9a-f]{32}|[0-9a-f]{20})\b/gi, '…')]);
  return serialize({ type: 'root', children: [block] });
}
