import { createRequire } from 'node:module';
import type * as Jsonc from 'jsonc-parser';
import { Problem } from './diagnostic.js';
import { lineAt } from './lines.js';
import { type Fields, setField } from './records.js';

const require = createRequire(import.meta.url);

export function loadJsonc(): typeof Jsonc {
  return require('jsonc-parser') as typeof Jsonc;
}

/** Parses JSON that may hold comments and trailing commas, keeping the position of each value. */
export function parseJsonTree(text: string, file: string): Jsonc.Node {
  const conflict = /^<{7}( |$)/m.exec(text);
  if (conflict) {
    throw new Problem({
      file,
      line: lineAt(text, conflict.index),
      message: 'The file holds a merge conflict.',
      hint: 'Keep the lines of both sides that still hold, and delete the <<<<<<<, ======= and >>>>>>> lines.',
    });
  }
  if (text.trim() === '') {
    const hint = 'Restore it from git. A list with no items is written [].';
    throw new Problem({ file, line: 1, message: 'The file is empty.', hint });
  }
  const { parseTree, printParseErrorCode } = loadJsonc();
  const errors: Jsonc.ParseError[] = [];
  const tree = parseTree(text, errors, { allowTrailingComma: true });
  const [first] = errors;
  if (tree && !first) return tree;
  const reason = first ? printParseErrorCode(first.error).replace(/\B[A-Z]/g, ' $&') : 'value expected';
  throw new Problem({
    file,
    line: lineAt(text, first?.offset ?? 0),
    message: `The file is not valid JSON: ${reason.toLowerCase()}.`,
    hint: 'Put keys and text in straight "double quotes", with a comma between items.',
  });
}

/** The value of a node, with each number as it was typed: `1.10` stays so, and a long id keeps its digits. */
export function typedValue(node: Jsonc.Node, text: string): unknown {
  if (node.type === 'number') {
    const typed = text.slice(node.offset, node.offset + node.length);
    return String(node.value) === typed ? node.value : typed;
  }
  if (node.type === 'array') return (node.children ?? []).map((item) => typedValue(item, text));
  if (node.type !== 'object') return node.value;
  const fields: Fields = {};
  for (const [key, value] of (node.children ?? []).map((property) => property.children ?? [])) {
    if (key && value) setField(fields, String(key.value), typedValue(value, text));
  }
  return fields;
}
