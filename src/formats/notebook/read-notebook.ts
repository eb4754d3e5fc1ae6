import { asFields, type Fields, isFields } from '../../base/records.js';
import { Unreadable } from '../format.js';
import { listOf, readJson } from '../read-json.js';

const HINT = 'Open it in Jupyter, save it again, and put the whole file in the gist.';

/** A notebook of format 3 or 4. */
export interface Notebook {
  /** The file's JSON as it is. */
  stored: Fields;
  metadata: Fields;
  cells: Cell[];
}

export interface Cell {
  stored: Fields;
  /** A later release of format 4 may add types, which a reader that does not know them must not show. */
  type: 'markdown' | 'code' | 'raw' | 'unknown';
  source: string;
  metadata: Fields;
  /** Lower-cased, with "-" for "_". */
  tags: string[];
  outputs: Fields[];
}

export function readNotebook(source: string): Notebook {
  const stored = asFields(readJson(source, HINT));
  const version = Number(stored.nbformat ?? 4);
  if (version < 3 || version > 4) {
    throw new Unreadable({ message: `It is a notebook of format ${version}, and only 3 and 4 are known.`, hint: HINT });
  }
  const lists = Array.isArray(stored.worksheets)
    ? stored.worksheets.map((sheet) => asFields(sheet).cells)
    : [stored.cells];
  const cells = lists.flatMap(listOf);
  if (!lists.every(Array.isArray) || !cells.every(isFields)) {
    throw new Unreadable({ message: 'It is JSON, but has no list of cells as a notebook does.', hint: HINT });
  }
  return { stored, metadata: asFields(stored.metadata), cells: cells.map(readCell) };
}

/** Gives `undefined` for a file that is not a notebook. */
export function tryNotebook(source: string): Notebook | undefined {
  try {
    return readNotebook(source);
  } catch (error) {
    if (error instanceof Unreadable) return undefined;
    throw error;
  }
}

function readCell(stored: Fields): Cell {
  const metadata = asFields(stored.metadata);
  const tags = [metadata.tags]
    .flat()
    .flatMap((tag) => (typeof tag === 'string' ? tag.toLowerCase().split(/[\s,]+/) : []));
  const source = joinLines(stored.source ?? stored.input).replace(/\r\n?/g, '\n');
  const cell = { stored, source, metadata, tags: tags.map((tag) => tag.replaceAll('_', '-')), outputs: [] };
  if (stored.cell_type === 'code') return { ...cell, type: 'code', outputs: listOf(stored.outputs).filter(isFields) };
  if (stored.cell_type === 'markdown' || stored.cell_type === 'raw') return { ...cell, type: stored.cell_type };
  if (stored.cell_type !== 'heading') return { ...cell, type: 'unknown' };
  const level = typeof stored.level === 'number' ? Math.min(6, Math.max(1, stored.level)) : 1;
  return { ...cell, type: 'markdown', source: `${'#'.repeat(level)} ${source.replaceAll('\n', ' ')}` };
}

/** A notebook stores a text whole, or as a list of its lines. */
export function joinLines(value: unknown): string {
  return (Array.isArray(value) ? value : [value]).filter((line) => typeof line === 'string').join('');
}
