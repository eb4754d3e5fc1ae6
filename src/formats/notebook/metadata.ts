import { type Finding, Problem } from '../../base/diagnostic.js';
import type { FileMetadata, Warn } from '../format.js';
import { DRAFT_KEYS, hides, keyOf } from '../metadata/keys.js';
import { splitFrontMatter } from '../metadata/split.js';
import { frontMatterCell, frontMatterOf, hidingFieldsOfBroken, postFields } from './header.js';
import { type Cell, type Notebook, tryNotebook } from './read-notebook.js';

/** The front matter wins over the notebook's own metadata, except that either can make the post a draft. */
export function readNotebookMetadata(name: string, source: string, warn: Warn): FileMetadata {
  const notebook = tryNotebook(source);
  if (!notebook) return { fields: hidingFieldsOfBroken(source), bodyStart: 0 };
  const own = postFields(notebook);
  const hiding = Object.entries(own).filter(
    ([key, value]) => DRAFT_KEYS.includes(keyOf(key)) && hides(keyOf(key), value),
  );
  const { fields } = splitNotebook(name, notebook, warn);
  return { fields: { ...own, ...fields, ...Object.fromEntries(hiding) }, bodyStart: 0 };
}

/** The front matter's keys, and the cells with the front matter taken out. */
export function splitNotebook(
  name: string,
  notebook: Notebook,
  warn: Warn,
): Pick<FileMetadata, 'fields'> & { cells: Cell[] } {
  const holder = frontMatterCell(notebook);
  if (!holder) return { fields: {}, cells: notebook.cells };
  const place = inCell(name, notebook.cells.indexOf(holder));
  const text = frontMatterOf(holder);
  try {
    const { fields, bodyStart } = splitFrontMatter(name, text, (finding) => warn(place(finding)));
    const rest = { ...holder, source: text.slice(bodyStart) };
    return { fields, cells: notebook.cells.map((cell) => (cell === holder ? rest : cell)) };
  } catch (error) {
    throw error instanceof Problem ? new Problem(error.diagnostics.map(place)) : error;
  }
}

/** An author sees cells, not the lines of the JSON, so a message names the cell. */
export function inCell(file: string, index: number): (finding: Finding) => Finding {
  return ({ line, message, ...rest }) => {
    return { ...rest, file, message: `${message} See cell ${index + 1}${line ? `, line ${line}` : ''}.` };
  };
}
