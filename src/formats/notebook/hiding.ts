import { asFields, type Fields } from '../../base/records.js';
import { type Cell, joinLines } from './read-notebook.js';

/** Quarto's way to hide a part: `#| echo: false` among the first lines of a code cell. */
const OPTIONS = /^\s*(?:(?:#|\/\/|--|%) ?\|.*(?:\n|$))+/;
const MENTION = /remove[-_](?:cell|input|output|stdout|stderr)|\| *(?:echo|include|output) *: *false/i;

/** For a notebook that cannot be parsed, in which the hidden parts cannot be told from the rest. */
export function mayHide(source: string): boolean {
  return MENTION.test(source);
}

/** The cell less what its author hid, or `undefined` where that is all of it. */
export function visiblePart(cell: Cell): Cell | undefined {
  const options = cell.type === 'code' ? (OPTIONS.exec(cell.source)?.[0] ?? '') : '';
  const removes = (part: string, option: string): boolean =>
    cell.tags.includes(`remove-${part}`) || new RegExp(`\\| *${option} *: *false\\b`, 'i').test(options);
  const isInputHidden = removes('input', 'echo');
  if (removes('cell', 'include')) return undefined;
  const outputs = removes('output', 'output') ? [] : cell.outputs.filter((output) => !isRemovedStream(output, cell));
  if (!isInputHidden) return { ...cell, outputs };
  return outputs.length > 0 ? { ...cell, source: '', outputs: outputs.map(withoutTraceback) } : undefined;
}

function isRemovedStream(output: Fields, { tags }: Cell): boolean {
  return output.output_type === 'stream' && tags.includes(`remove-${joinLines(output.name ?? output.stream)}`);
}

/** A traceback quotes the code that failed, which here is hidden. */
function withoutTraceback(output: Fields): Fields {
  if (output.traceback === undefined) return output;
  return { ...output, traceback: [`${joinLines(output.ename)}: ${joinLines(output.evalue)}`] };
}

/** Whether the author collapsed a part, which a reader can then open. */
export function isFolded({ tags, metadata }: Cell, part: 'input' | 'output'): boolean {
  if (tags.includes(`hide-${part}`) || tags.includes('hide-cell')) return true;
  const jupyter = asFields(metadata.jupyter);
  return part === 'input'
    ? jupyter.source_hidden === true || metadata.cellView === 'form'
    : jupyter.outputs_hidden === true || metadata.collapsed === true;
}
