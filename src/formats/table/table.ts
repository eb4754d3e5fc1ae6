import type { Element, Root } from 'hast';
import { truncate } from '../../base/wording.js';
import { fillLabel } from '../../config/labels.js';
import { downloadLink } from '../download-link.js';
import type { Document, Format, FormatContext } from '../format.js';
import { element } from '../tree.js';
import { decodeTable } from './decode-table.js';
import { isNumber, readTable, type Table } from './read-table.js';

const MAX_ROWS = 200;
const MAX_COLUMNS = 100;
const MAX_CELL_LENGTH = 1000;
/** Bounds a table that is both wide and wordy. */
const MAX_CHARACTERS = 200_000;
/** What a cell's markup adds to that count. */
const CELL_MARKUP = 20;
const COLUMNS_IN_SUMMARY = 6;
/** A cell longer than this may wrap. Shorter ones, such as dates and names, stay on one line. */
const LONG_CELL = 32;

export const format: Format = { toTree, decode: decodeTable };

function toTree({ name, text }: Document, { settings: { labels }, warn }: FormatContext): Root {
  const table = readTable(name, text, MAX_ROWS, (finding) => warn({ ...finding, file: name }));
  const rows = rowsThatFit(table);
  const width = Math.max(...[table.header, ...rows].map(({ length }) => length));
  const fill = (label: string, values: Record<string, unknown>): string => fillLabel(label, values, labels.locale);
  const { count } = table;
  const remarks = [fill(rows.length < count ? labels.tableShortened : labels.tableRows, { shown: rows.length, count })];
  if (width > MAX_COLUMNS) remarks.push(fill(labels.tableNarrowed, { shown: MAX_COLUMNS, count: width }));
  const names = table.header.map((heading) => heading.replace(/\s+/g, ' ').trim().slice(0, 40)).filter(Boolean);
  const columns = names.slice(0, COLUMNS_IN_SUMMARY).join(', ') + (names.length > COLUMNS_IN_SUMMARY ? '…' : '');
  const notes = table.notes.map((note) =>
    element('p', { className: ['file-remarks'] }, [truncate(note, MAX_CELL_LENGTH)]),
  );
  return {
    type: 'root',
    children: [
      ...notes,
      showTable(table.header, rows, Math.min(width, MAX_COLUMNS)),
      downloadLink(name, labels, remarks),
    ],
    data: { summary: fill(labels.tableSummary, { columns, count }).replace('….', '…') },
  };
}

function rowsThatFit({ header, rows }: Table): string[][] {
  let room = MAX_CHARACTERS;
  return rows.filter((row, index) => {
    room -= Math.min(MAX_COLUMNS, Math.max(row.length, header.length)) * CELL_MARKUP;
    for (const cell of row.slice(0, MAX_COLUMNS)) room -= Math.min(cell.length, MAX_CELL_LENGTH);
    return index === 0 || room >= 0;
  });
}

function showTable(header: string[], rows: string[][], width: number): Element {
  // An attribute, not a class, so that numbers line up in a feed reader too.
  const aligns = Array.from({ length: width }, (_, column) => {
    const cells = rows.map((row) => row[column]?.trim() ?? '').filter((cell) => !/^(?:|-|n\/?a|nan|null)$/i.test(cell));
    return cells.length > 0 && cells.every(isNumber) ? 'right' : undefined;
  });
  const showRow = (cells: string[], tagName: 'th' | 'td'): Element => {
    const shown = aligns.map((align, column) => {
      const value = truncate(cells[column] ?? '', MAX_CELL_LENGTH);
      const lines = value.split('\n').flatMap((line, index) => (index > 0 ? [element('br'), line] : [line]));
      const scope = tagName === 'th' && value.trim() ? 'col' : undefined;
      return element(tagName, { scope, align, className: value.length > LONG_CELL ? ['long'] : undefined }, lines);
    });
    return element('tr', {}, shown);
  };
  const head = element('thead', {}, [showRow(header, 'th')]);
  const body = element(
    'tbody',
    { dataPagefindIgnore: '' },
    rows.flatMap((row) => [showRow(row, 'td'), '\n']),
  );
  return element('table', { className: ['data-table'] }, [head, body]);
}
