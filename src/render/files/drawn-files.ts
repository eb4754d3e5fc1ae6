import type { ElementContent, Root } from 'hast';
import { decodeStrictly } from '../../base/decode.js';
import { Problem } from '../../base/diagnostic.js';
import { lineAt } from '../../base/lines.js';
import { decodeLeniently } from '../../config/url-path.js';
import { formatOf, isProse } from '../../formats/registry.js';
import { contentOf, visitElements } from '../../formats/tree.js';
import type { Gist, GistFile } from '../../gists/gist.js';
import { formatContextOf } from '../format-context.js';
import { type Page, type Scope, warnAt } from '../scope.js';
import { readDocument } from '../steps.js';
import { warnUnreadable } from '../unreadable.js';
import { fileAnchor, fragmentUrl, isExternal, mapUrls, pathOfUrl, withBasePath } from '../urls.js';
import { type Assets, isPicture } from './assets.js';
import { serveFormatFiles } from './format-files.js';

export interface Drawing {
  content: ElementContent[];
  /** One line about the file, for a post that has no prose. */
  summary?: string;
}

/**
 * Draws a table or a map, or a notebook or AsciiDoc file that is embedded. `gist` is the one that has the file.
 * Gives nothing, after a warning, for a file that cannot be read.
 */
export async function drawFile(
  file: GistFile,
  gist: Gist | undefined,
  page: Page,
  assets: Assets,
): Promise<Drawing | undefined> {
  try {
    const tree = await (isProse(file.name) ? readEmbedded(file, gist, page, assets) : readData(file, page));
    await serveFormatFiles(tree, file, page, assets);
    visitElements(tree, (node) => void page.sources.set(node, file.name));
    return { content: contentOf(tree), summary: tree.data?.summary };
  } catch (error) {
    // Another author's file may be at fault in ways that would be errors in a post, and must not fail this one.
    if (!(error instanceof Problem)) throw error;
    warnUnreadable(error, file.name, page);
    return undefined;
  }
}

async function readData(file: GistFile, page: Page): Promise<Root> {
  const { name } = file;
  const format = await formatOf(name).load();
  const context = formatContextOf(page);
  const text = await format.decode?.(page.read(file), (finding) => context.warn({ ...finding, file: name }));
  return format.toTree({ name, text: text ?? decodeFile(file, page), firstLine: 1 }, context);
}

async function readEmbedded(file: GistFile, gist: Gist | undefined, page: Page, assets: Assets): Promise<Root> {
  const { name } = file;
  const source = decodeFile(file, page);
  const format = await formatOf(name).load();
  const { bodyStart = 0 } = (await format.readMetadata?.(name, source, () => {})) ?? {};
  const document = { name, text: source.slice(bodyStart), firstLine: lineAt(source, bodyStart) };
  const scope: Scope = { page, document, targets: new Map() };
  const tree = await readDocument(scope);
  resolveWithin(gist, tree, scope, assets);
  return tree;
}

function decodeFile(file: GistFile, page: Page): string {
  return decodeStrictly(page.read(file), file.name);
}

/** A relative URL in an embedded file names a file of its own gist. Only pictures are served from there. */
function resolveWithin(gist: Gist | undefined, tree: Root, scope: Scope, assets: Assets): void {
  visitElements(tree, (node) => {
    if (node.tagName === 'svg') return 'skip';
    if (node.tagName === 'gist') {
      const hint = 'Embed that gist in the post itself.';
      warnAt(node, scope, { message: 'An embed within an embedded file is left out.', hint });
      return [];
    }
    mapUrls(node.properties, (url, attribute) => {
      if (url === '' || isExternal(url)) return url;
      if (url[0] === '/') return withBasePath(url, scope.page.settings);
      if (url[0] === '#') {
        // Jupyter's ids keep a heading's capitals.
        const id = decodeLeniently(url.slice(1));
        return fragmentUrl(scope.targets.get(id) ?? scope.targets.get(id.toLowerCase()) ?? id);
      }
      const name = decodeLeniently(pathOfUrl(url).replace(/^\.\//, '')).normalize('NFC');
      const file = gist?.files.find((other) => other.name === name);
      if (file && attribute !== 'href' && isPicture(file)) return assets.pictureOf(file).url;
      return attribute === 'href' ? file && gist?.url && `${gist.url}#${fileAnchor(file.name)}` : url;
    });
  });
}
