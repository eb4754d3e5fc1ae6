import type { Element, Root } from 'hast';
import type { Finding } from '../base/diagnostic.js';
import type { Document } from '../formats/format.js';
import type { PluginPost } from '../formats/plugin-post.js';
import type { Gist } from '../gists/gist.js';
import type { Origin } from '../posts/post.js';
import { IdRegistry } from './id-registry.js';
import type { RenderContext } from './types.js';
import { Warnings } from './warnings.js';

/** What all the documents of one post, or the one document of a comment, share while they are rendered. */
export interface Page extends RenderContext {
  /** Absent for a comment. */
  gist?: Gist;
  forPlugins?: PluginPost;
  /** The page is read only to learn its title. */
  isForTitle?: boolean;
  ids: IdRegistry;
  warnings: Warnings;
  /** The file from which an element came, once the documents are joined in one tree. */
  sources: WeakMap<Element, string>;
}

/** One document, or all of them once they are joined, as a step sees it. */
export interface Scope {
  page: Page;
  document: Document;
  /** From each id that the document has on GitHub to the one that it has on the page. */
  targets: Map<string, string>;
}

export const NO_DOCUMENT: Document = { name: '', text: '', firstLine: 1 };

/** One pass over a tree. `steps.ts` lists them all. */
export type Step = (tree: Root, scope: Scope) => void | Promise<void>;

export function createPage(context: RenderContext, idPrefix?: string): Page {
  const ids = new IdRegistry(context.settings.reservedIds, idPrefix);
  return { ...context, ids, warnings: new Warnings(), sources: new WeakMap() };
}

type Positioned = Pick<Element, 'position'>;

export function originOf(node: Positioned, { page, document }: Scope): Origin {
  const file = page.sources.get(node as Element) ?? document.name;
  return { file: file || undefined, line: node.position?.start.line };
}

export function warnAt(node: Positioned, scope: Scope, finding: Pick<Finding, 'message' | 'hint'>): void {
  scope.page.warnings.add({ ...originOf(node, scope), ...finding });
}
