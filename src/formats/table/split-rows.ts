export interface Dialect {
  delimiter: string;
  /** Whether a double quote at the start of a value opens a quoted one. */
  hasQuotes: boolean;
  /** Whether spaces may come before that quote, as in `a, "b"`. */
  isPadded: boolean;
}

export interface Rows {
  /** The text of the first rows. */
  first: string[];
  total: number;
  /** The offset of a quote that is never closed. */
  openQuote?: number;
}

/**
 * Finds where the rows end, and passes over those that have no value. The parser would take half a minute over
 * millions of rows that are only to be counted, and over a minute if they differ in length.
 */
export function splitRows(text: string, { delimiter, hasQuotes, isPadded }: Dialect, limit: number): Rows {
  const rows: Rows = { first: [], total: 0 };
  let start = 0;
  let hasValue = false;
  let isValueStart = true;
  for (let at = 0; at <= text.length; at++) {
    const character = text[at] ?? '\n';
    if (character === '\n') {
      if (hasValue && ++rows.total <= limit) rows.first.push(text.slice(start, at));
      [start, hasValue, isValueStart] = [at + 1, false, true];
    } else if (character === delimiter) isValueStart = true;
    else if (character === '"' && hasQuotes && isValueStart) {
      const end = closingQuote(text, at);
      if (end === -1) return { ...rows, openQuote: at };
      hasValue ||= text.slice(at + 1, end).trim() !== '';
      [at, isValueStart] = [end, false];
    } else {
      const isSpace = character === ' ' || character === '\t';
      hasValue ||= !isSpace;
      isValueStart &&= isSpace && isPadded;
    }
  }
  return rows;
}

function closingQuote(text: string, opening: number): number {
  let at = text.indexOf('"', opening + 1);
  while (at !== -1 && text[at + 1] === '"') at = text.indexOf('"', at + 2);
  return at;
}
