import type { Element, ElementContent, Root } from 'hast';
import { asFields } from '../../base/records.js';
import { fillLabel, type Labels } from '../../config/labels.js';
import { languageName } from '../code/language-names.js';
import { downloadLink } from '../download-link.js';
import type { Document, Format, FormatContext } from '../format.js';
import { contentOf, element, findElements, hasClass, headingRank, text } from '../tree.js';
import { Budget } from './budget.js';
import { CellReader } from './cell-reader.js';
import { notebookWithoutHidden } from './download.js';
import { isColabBadge, postFields } from './header.js';
import { isFolded, visiblePart } from './hiding.js';
import { readNotebookMetadata, splitNotebook } from './metadata.js';
import { showOutputs } from './outputs.js';
import { attachMedia, resolveAttachments } from './pictures.js';
import { type Cell, joinLines, type Notebook, readNotebook } from './read-notebook.js';

/** CommonMark takes the text below such a tag for HTML too, but the classic Jupyter Notebook read it as Markdown. */
const OPENING_PICTURE = /^\s*(?:<!--[^>]*>\s*)?<img\b[^>]*>[ \t]*\n(?=[^\s<])/i;
/** A first line such as `%%bash` puts a cell in another language. Other magics, such as `%%time`, do not. */
const LANGUAGE_MAGIC = /^%%(bash|sh|html|javascript|js|sql|r|ruby|perl|latex|markdown|svg)\b/i;

export const format: Format = { readMetadata: readNotebookMetadata, toTree, withoutHidden: notebookWithoutHidden };

async function toTree({ name, text: source }: Document, context: FormatContext): Promise<Root> {
  const { labels } = context.settings;
  const notebook = readNotebook(source);
  const { fields, cells } = splitNotebook(name, notebook, () => {});
  const budget = new Budget();
  const blocks: ElementContent[][] = [];
  const remarks: string[] = [];
  for (const [index, whole] of cells.entries()) {
    const cell = visiblePart(whole);
    if (!cell || isColabBadge(cell) || (context.isForTitle && cell.type === 'code')) continue;
    const reader = new CellReader(name, index, context, budget);
    const limit = budget.spendOnCell(cell);
    if (limit) {
      const message = `The page stops early, as the notebook is over the limit of ${limit}.`;
      reader.warn({ message, hint: 'Split it into several posts.' });
      remarks.push(labels.cellsLeftOut);
      break;
    }
    const block = await (cell.type === 'code'
      ? showCode(cell, languageOf(notebook, cell), reader)
      : showText(cell, reader));
    blocks.push(block);
    if (context.isForTitle && firstHeading(block)) break;
  }
  const content = withTitle(blocks.flat(), fields.title ?? postFields(notebook).title);
  const children = [...content, downloadLink(name, labels, remarks)].flatMap((node) => [node, text('\n')]);
  const tree: Root = { type: 'root', children, data: { summary: describeCode(notebook, cells, labels) } };
  attachMedia(tree, name.trim().replace(/\.ipynb$/i, ''), (number) =>
    fillLabel(labels.plot, { number }, labels.locale),
  );
  return tree;
}

/** Such as "Python, 84 lines", for a notebook with no prose. */
function describeCode(notebook: Notebook, cells: Cell[], labels: Labels): string | undefined {
  const code = cells.flatMap((cell) => (cell.type === 'code' && visiblePart(cell)?.source.trim() ? cell : []));
  if (!code[0]) return undefined;
  const count = code.reduce((sum, { source }) => sum + source.trim().split('\n').length, 0);
  const language = languageName(languageOf(notebook, code[0]));
  return fillLabel(language ? labels.codeSummary : labels.lineCount, { language, count }, labels.locale);
}

/** The first heading is the title. A title in the metadata becomes one, for a notebook within another post. */
function withTitle(content: ElementContent[], title: unknown): ElementContent[] {
  const first = firstHeading(content);
  if (typeof title === 'string' && first?.tagName !== 'h1') return [element('h1', {}, [title]), ...content];
  if (first) first.data = { ...first.data, isTitle: true };
  return content;
}

/** Neither a heading that a cell's code printed counts, nor the hidden one above footnotes. */
function firstHeading(content: ElementContent[]): Element | undefined {
  const written = content.filter((node) => node.type !== 'element' || !hasClass(node, 'cell'));
  return findElements(element('div', {}, written), (node) => headingRank(node) > 0 && !hasClass(node, 'sr-only'))[0];
}

async function showText({ type, source, metadata, stored }: Cell, reader: CellReader): Promise<ElementContent[]> {
  if (source.trim() === '') return [];
  if (type === 'unknown') {
    reader.warn({ message: 'A cell of an unknown type is left out.', hint: 'Make it a Markdown cell or a code cell.' });
    return [];
  }
  const rawType = joinLines(metadata.raw_mimetype ?? metadata.format);
  if (type === 'raw' && /html$/.test(rawType)) return reader.html(source);
  // A raw cell for another target, such as LaTeX, is no part of a web page.
  if (type === 'raw' && !/^(?:|none|-)$|(?:markdown|plain)$/i.test(rawType)) return [];
  if (type === 'raw' && !/markdown$/.test(rawType)) return [element('pre', {}, [element('code', {}, [source])])];
  const tree: Root = { type: 'root', children: await reader.markdown(source.replace(OPENING_PICTURE, '$&\n')) };
  for (const missing of resolveAttachments(tree, asFields(stored.attachments))) {
    const hint = 'Paste the picture into the cell again.';
    reader.warn({ message: `The cell has no attached picture ${JSON.stringify(missing)}.`, hint });
  }
  return contentOf(tree);
}

async function showCode(cell: Cell, language: string, reader: CellReader): Promise<Element[]> {
  const { labels } = reader.context.settings;
  const shown: Element[] = [];
  const source = cell.source.replace(/^\n+/, '').trimEnd();
  if (source) {
    const block = element('pre', {}, [element('code', { className: [`language-${language}`] }, [source])]);
    const formTitle = /^# ?@title +([^{\n]+)/.exec(source)?.[1]?.trim();
    shown.push(isFolded(cell, 'input') ? fold(formTitle ?? labels.cellCode, block) : block);
  }
  const outputs = await showOutputs(cell.outputs, reader);
  if (outputs.length > 0) {
    const block = element('div', { className: ['cell-output'], dataPagefindIgnore: '' }, outputs);
    shown.push(isFolded(cell, 'output') ? fold(labels.cellOutput, block) : block);
  }
  return shown.length > 0 ? [element('div', { className: ['cell'] }, shown)] : [];
}

function fold(label: string, block: Element): Element {
  return element('details', {}, [element('summary', { dataPagefindIgnore: '' }, [label]), block]);
}

function languageOf({ metadata }: Notebook, cell: Cell): string {
  const names = [
    LANGUAGE_MAGIC.exec(cell.source)?.[1],
    asFields(cell.metadata.vscode).languageId,
    asFields(metadata.kernelspec).language,
    asFields(metadata.language_info).name,
    metadata.language,
    cell.stored.language,
    asFields(metadata.kernelspec).name === 'ir' ? 'r' : 'python',
  ];
  // Some kernels add a version: "C++17".
  return joinLines(names.find(joinLines))
    .trim()
    .toLowerCase()
    .replace(/[^a-z+#-].*/s, '');
}
