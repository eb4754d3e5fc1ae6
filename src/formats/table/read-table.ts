import { CsvError, type Options, parse } from 'csv-parse/sync';
import { lineAt } from '../../base/lines.js';
import { count as countOf } from '../../base/wording.js';
import { Unreadable, type Warn } from '../format.js';
import { splitRows } from './split-rows.js';

const SEPARATORS = [',', ';', '\t', '|'];
const QUOTE_HINT = 'Put a whole value in "double quotes", and write a quote within it twice.';
const SAMPLE_LENGTH = 64 * 1024;
const SAMPLE_ROWS = 50;
/** How many lines above the header may be a title or comments. */
const MAX_NOTES = 100;
/** `#fff` is a value, and `#` alone may name a column of row numbers. */
const COMMENT = /^#(?:[ #]|$)/;
/** Excel reads this first line as naming the separator. */
const DECLARED = /^"?sep=(.)"?[,;\t]*\n/i;
const NUMBER = /^[-+−(]?[$€£¥]? ?(?:\d[\d.,' \u00a0\u202f]*|[.,]\d+)(?:e[-+]?\d+)?[%€)]?$/i;

export interface Table {
  /** A title or comments above the header. */
  notes: string[];
  header: string[];
  /** The first rows. */
  rows: string[][];
  /** The number of rows in the file, less the header. */
  count: number;
}

export function isNumber(cell: string): boolean {
  return cell.length < 40 && NUMBER.test(cell);
}

/** Reads the first `limit` rows and counts the rest. */
export function readTable(name: string, source: string, limit: number, warn: Warn): Table {
  const [declaration = '', declared] = DECLARED.exec(source) ?? [];
  const isTsv = /\.tsv$/i.test(name.trim());
  const text = declaration ? `\n${source.slice(declaration.length)}` : source;
  const delimiter = declared ?? guessSeparator(text, isTsv ? '\t' : ',');
  const { records, total } = readRecords(text, delimiter, limit + MAX_NOTES + 1);
  const start = headerIndex(records);
  const [header, ...rows] = records.slice(start, start + limit + 1);
  if (!header) throw new Unreadable({ message: 'It is empty.', hint: 'Add a line of column names, then the rows.' });
  const notes = records.slice(0, start).map((note) => withoutBlankEnd(note).join(delimiter));
  // R writes no name for a first column that holds the rows' names.
  const hasRowNames = rows.length > 1 && rows.every((row) => row.length === header.length + 1 && row.at(-1) !== '');
  const longer = hasRowNames ? 0 : rows.filter((row) => withoutBlankEnd(row).length > header.length).length;
  if (longer > 0) {
    const message = `The header has ${countOf(header.length, 'column')}, and ${longer} of the rows shown ${longer === 1 ? 'has' : 'have'} more.`;
    warn({ message, hint: 'Name every column, and put a value in "double quotes" if it holds the separator.' });
  }
  // A separator at the end of every line makes no column.
  return {
    notes,
    header: withoutBlankEnd(hasRowNames ? ['', ...header] : header),
    rows: rows.map(withoutBlankEnd),
    count: total - start - 1,
  };
}

function optionsFor(delimiter: string): Options {
  return { delimiter, record_delimiter: '\n', relax_quotes: true, relax_column_count: true, skip_empty_lines: true };
}

function readRecords(text: string, delimiter: string, limit: number): { records: string[][]; total: number } {
  let dialect = { delimiter, hasQuotes: true, isPadded: delimiter !== '\t' && text.includes(`${delimiter} "`) };
  let rows = splitRows(text, dialect, limit);
  // Many programs write tab-separated values with no quoting, so a lone quote there is just a character.
  if (rows.openQuote !== undefined && delimiter === '\t') {
    dialect = { ...dialect, hasQuotes: false };
    rows = splitRows(text, dialect, limit);
  }
  if (rows.openQuote !== undefined) {
    throw new Unreadable({
      line: lineAt(text, rows.openQuote),
      message: 'A double quote is never closed.',
      hint: QUOTE_HINT,
    });
  }
  try {
    const options = { ...optionsFor(delimiter), quote: dialect.hasQuotes, ltrim: dialect.isPadded };
    return { records: parse(rows.first.join('\n'), options), total: rows.total };
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    throw new Unreadable({
      message: `Row ${Number(error.records) + 1} has a double quote out of place.`,
      hint: QUOTE_HINT,
    });
  }
}

/** The separator that cuts most of the first rows into the same number of cells. */
function guessSeparator(text: string, usual: string): string {
  const sample = text.slice(0, SAMPLE_LENGTH).replace(/^#.*\n/gm, '');
  const scores = SEPARATORS.map((delimiter) => {
    const records = parse(sample, { ...optionsFor(delimiter), to: SAMPLE_ROWS, skip_records_with_error: true });
    const width = commonestWidth(records);
    const share = records.filter(({ length }) => length === width).length / records.length;
    // Commas are common within values, as in "1,5;2,5", so any other separator that fits as well is the likelier.
    const preference = delimiter === '\t' ? 3 : delimiter === ';' ? 2 : delimiter === usual ? 1 : 0;
    return { delimiter, score: width > 1 && share >= 0.5 ? share + preference / 1000 : 0 };
  });
  const [best] = scores.sort((a, b) => b.score - a.score);
  return best?.score ? best.delimiter : usual;
}

function commonestWidth(records: string[][]): number {
  const counts = new Map<number, number>();
  for (const { length } of records) counts.set(length, (counts.get(length) ?? 0) + 1);
  return [...counts].sort((a, b) => b[1] - a[1] || b[0] - a[0])[0]?.[0] ?? 0;
}

/** Passes over comments, and over a title: a line with one value, above a table with more columns. */
function headerIndex(records: string[][]): number {
  const rows = records.map(withoutBlankEnd);
  const comments = Math.max(
    0,
    rows.findIndex((row) => !COMMENT.test(row.join(','))),
  );
  const width = commonestWidth(rows.slice(comments));
  const isNote = (row: string[], index: number): boolean => {
    if (row.length !== width) return row.length === 1 || /^#./.test(row[0] ?? '') || index < comments;
    // NumPy writes the header as a comment, so the last one is a note only if a row of names follows it.
    return index < comments - 1 || (index < comments && isHeader(rows[comments], rows[comments + 1]));
  };
  return Math.max(
    0,
    rows.slice(0, MAX_NOTES + 1).findIndex((row, index) => !isNote(row, index)),
  );
}

function isHeader(row: string[] = [], next: string[] = []): boolean {
  return !row.some(isNumber) && next.some(isNumber);
}

function withoutBlankEnd(record: string[]): string[] {
  return record.slice(0, record.findLastIndex((cell) => cell.trim() !== '') + 1);
}
