import { Problem } from '../../base/diagnostic.js';
import { asFields, type Fields } from '../../base/records.js';
import { withoutHtmlComments } from '../markdown/html-comments.js';
import { withoutNotes } from '../markdown/notes.js';
import { mayHide, visiblePart } from './hiding.js';
import { splitNotebook } from './metadata.js';
import { type Cell, type Notebook, tryNotebook } from './read-notebook.js';

// Only what Jupyter needs to open and run the notebook is kept. Other metadata holds what the page does not show:
// the state of widgets, the parameters of a run, the name and account of whoever ran a cell in Colab.
const NOTEBOOK_METADATA = ['kernelspec', 'language_info', 'language'];
const CELL_KEYS = ['cell_type', 'id', 'execution_count', 'prompt_number', 'level', 'language', 'collapsed'];
const CELL_METADATA = ['tags', 'format', 'raw_mimetype', 'jupyter', 'cellView'];
const OUTPUT_METADATA = ['image/png', 'image/jpeg', 'png', 'jpeg', 'needs_background'];
/** In JSON that cannot be parsed, these are found by their marks alone. */
const NOTE_OR_COMMENT = /<!--[^]*?(?:-->|$)|%%(?![a-z]+(?: |\\n|"))[^]*?(?:%%|$)/g;

/** The notebook that a reader downloads, in its own format. */
export async function notebookWithoutHidden(source: string): Promise<string> {
  const notebook = tryNotebook(source);
  if (!notebook) return mayHide(source) ? '' : source.replace(NOTE_OR_COMMENT, '');
  try {
    return `${JSON.stringify(await cleanNotebook(notebook), null, 1)}\n`;
  } catch (error) {
    // The front matter has a fault, which is reported when the post is read, or the JSON is too deep to write.
    if (error instanceof Problem || error instanceof RangeError) return '';
    throw error;
  }
}

async function cleanNotebook(notebook: Notebook): Promise<Fields> {
  const { stored } = notebook;
  const cells: Fields[] = [];
  for (const [index, cell] of splitNotebook('', notebook, () => {}).cells.entries()) {
    const wasFrontMatter = cell !== notebook.cells[index] && cell.source.trim() === '';
    const visible = wasFrontMatter ? undefined : visiblePart(cell);
    if (visible) cells.push(cleanCell({ ...visible, source: await publishedSource(visible) }));
  }
  const metadata = pick(notebook.metadata, NOTEBOOK_METADATA);
  const body = Array.isArray(stored.worksheets) ? { worksheets: [{ cells, metadata: {} }] } : { cells };
  return { ...body, metadata, ...pick(stored, ['nbformat', 'nbformat_minor']) };
}

/** The page shows neither the notes nor the comments of a text cell. */
async function publishedSource({ type, source }: Cell): Promise<string> {
  return type === 'markdown' ? withoutHtmlComments(await withoutNotes(source, ''), '') : source;
}

function cleanCell({ stored, type, source, metadata, outputs }: Cell): Fields {
  const lines = stored.cell_type === 'heading' ? stored.source : source.split(/(?<=\n)/).filter(Boolean);
  const cell = {
    ...pick(stored, CELL_KEYS),
    metadata: pick(metadata, CELL_METADATA),
    ['input' in stored ? 'input' : 'source']: lines,
  };
  if (type === 'code') return { ...cell, outputs: outputs.map(cleanOutput) };
  // Jupyter keeps a pasted picture after the text that showed it is deleted.
  const isShown = (name: string): boolean =>
    [name, encodeURI(name.toWellFormed())].some((form) => source.includes(form));
  const attachments = Object.entries(asFields(stored.attachments)).filter(([name]) => isShown(name));
  return attachments.length > 0 ? { ...cell, attachments: Object.fromEntries(attachments) } : cell;
}

function cleanOutput(output: Fields): Fields {
  return 'metadata' in output ? { ...output, metadata: pick(asFields(output.metadata), OUTPUT_METADATA) } : output;
}

function pick(fields: Fields, keys: string[]): Fields {
  return Object.fromEntries(Object.entries(fields).filter(([key]) => keys.includes(key)));
}
