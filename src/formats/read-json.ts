import { loadJsonc } from '../base/json.js';
import { lineAt } from '../base/lines.js';
import { Unreadable } from './format.js';

/** Python writes these for numbers that JSON lacks, and reads them back. */
const NOT_A_NUMBER = /^([ \t]*(?:"[^"\n]*": )?)(?:NaN|-?Infinity)(?=,?$)/gm;

/** Parses a large JSON file. The error names a line and quotes nothing, as the text there may be hidden. */
export function readJson(text: string, hint: string): unknown {
  if (text.trim() === '') throw new Unreadable({ message: 'It is empty.', hint });
  for (const mend of [() => text, () => text.replace(NOT_A_NUMBER, '$1null')]) {
    try {
      return JSON.parse(mend());
    } catch {
      // The engine's message quotes the text, and differs between releases of Node.
    }
  }
  const conflict = text.search(/^<{7}( |$)/m);
  if (conflict !== -1) {
    throw new Unreadable({ line: lineAt(text, conflict), message: 'It holds a merge conflict.', hint });
  }
  throw findFault(text, hint);
}

function findFault(text: string, hint: string): Unreadable {
  const { visit, printParseErrorCode } = loadJsonc();
  const onError = (code: number, offset: number, length: number): never => {
    const isCutShort = offset + length >= text.trimEnd().length && /^\s*[[{]/.test(text) && !/[\]}]\s*$/.test(text);
    const reason = isCutShort ? 'it is cut short' : printParseErrorCode(code).replace(/\B[A-Z]/g, ' $&');
    throw new Unreadable({
      line: lineAt(text, offset),
      message: `It is not valid JSON: ${reason.toLowerCase()}.`,
      hint,
    });
  };
  try {
    visit(text, { onError }, { disallowComments: true });
  } catch (error) {
    if (error instanceof Unreadable) return error;
  }
  return new Unreadable({ message: 'It is not valid JSON.', hint });
}

/** A part of parsed JSON that should be a list. Anything else counts as an empty one. */
export function listOf(value: unknown): unknown[] {
  return Array.isArray(value) ? value : [];
}
