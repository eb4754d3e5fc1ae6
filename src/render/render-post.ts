import { decodeText } from '../base/decode.js';
import { isDrawn } from '../formats/registry.js';
import type { Post } from '../posts/post.js';
import { documentOf } from '../posts/prose-files.js';
import { summarizeCode } from './code/code-summary.js';
import { foldDumps } from './code/dumps.js';
import { placeEmbeds } from './files/embeds.js';
import { serveFormatFiles } from './files/format-files.js';
import { resolveLinks } from './files/links.js';
import { resolveNamedFiles } from './files/named-files.js';
import { placePastedPictures } from './files/pasted.js';
import { PostFiles } from './files/post-files.js';
import { findHeadingsAndLinks } from './headings-and-links.js';
import { joinFiles, type ReadDocument } from './join-files.js';
import { readingMinutes } from './reading-time.js';
import { finishScene, hideOtherFiles } from './scene.js';
import { createPage, NO_DOCUMENT, type Page, type Scope } from './scope.js';
import { serialize } from './serialize.js';
import { finishPage, readDocument } from './steps.js';
import { summarize } from './summary.js';
import { takeTitle } from './title.js';
import type { Body, RenderContext } from './types.js';

/** Renders all of a post's files as one body. Throws a `Problem` for a post that is past a limit. */
export async function renderPost(post: Post, context: RenderContext): Promise<Body> {
  const page = pageOf(post, context);
  const files = new PostFiles(post, page);
  const documents = await readDocuments(post, page);
  const [main] = documents;
  const title = (main && takeTitle(main.tree, post.metadata.title)) ?? post.metadata.title ?? post.title;
  const opening = post.metadata.summary ?? (main ? summarize(main.tree, main.scope.document.text) : '');

  const scopes = documents.map(({ scope }) => scope);
  for (const { tree, scope } of documents) resolveLinks(tree, { scope, documents: scopes, files });
  for (const [index, { file }] of post.documents.entries()) {
    const tree = documents[index]?.tree;
    if (tree && isDrawn(file.name)) await serveFormatFiles(tree, file, page, files.assets);
  }
  for (const { tree, scope } of documents) await placeEmbeds(tree, scope, files);
  const namedFiles = resolveNamedFiles(files, page);
  if (post.scene) hideOtherFiles(files);
  const joined = await joinFiles(documents, files);
  const describeFiles = () => main?.tree.data?.summary ?? summarizeCode(files, joined, title, page.settings.labels);
  const summary = opening || (post.scene ? '' : describeFiles());
  foldDumps(joined, page.settings.labels);
  const minutes = readingMinutes(joined);

  const scope = main?.scope ?? { page, document: NO_DOCUMENT, targets: new Map() };
  const tree = await finishPage(joined, scope);
  placePastedPictures(tree, scope, files);
  if (post.scene) finishScene(tree, post.scene, files, page);
  page.warnings.flush(context.report);
  const found = findHeadingsAndLinks(tree, scope);
  const cover = namedFiles.cover?.url;
  if (cover?.startsWith('/')) found.links.unshift({ href: cover, ...post.metadata.origins.cover });
  return {
    title,
    html: serialize(tree),
    summary,
    readingMinutes: minutes,
    ...found,
    assets: files.assets.list(),
    ...(files.unfetched.size > 0 && { unfetched: [...files.unfetched.values()] }),
    ...namedFiles,
  };
}

export function pageOf({ gist, metadata }: Post, context: RenderContext): Page {
  const files = gist.files.map((file) => ({ name: file.name, text: () => decodeText(context.read(file)) }));
  return { ...createPage(context), gist, forPlugins: { metadata: { ...metadata.fields }, files } };
}

export async function readDocuments(post: Pick<Post, 'documents'>, page: Page): Promise<ReadDocument[]> {
  const documents: ReadDocument[] = [];
  for (const file of post.documents) {
    const scope: Scope = { page, document: documentOf(file, page.read), targets: new Map() };
    documents.push({ scope, tree: await readDocument(scope) });
  }
  return documents;
}
