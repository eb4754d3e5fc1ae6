import type { Cell } from './read-notebook.js';

/** Cells and outputs together. */
const MAX_PARTS = 10_000;
/** A tree takes about a hundred times the memory of the markup that it is made from. */
const MAX_MARKDOWN = 2 * 1024 ** 2;
const MAX_CODE = 3 * 1024 ** 2;
const MAX_OUTPUT_MARKUP = 1024 ** 2;
/** A formula becomes far more markup than its few letters. */
const DOLLAR_WEIGHT = 25;

/** How much more of one notebook may be shown. */
export class Budget {
  private parts = MAX_PARTS;
  private markdown = MAX_MARKDOWN;
  private code = MAX_CODE;
  private outputMarkup = MAX_OUTPUT_MARKUP;

  /** Counts a cell, and names the limit that it passes, if any. */
  spendOnCell({ type, source, outputs }: Cell): string | undefined {
    this.parts -= 1 + outputs.filter(({ output_type }) => output_type !== 'stream').length;
    if (type === 'code') this.code -= source.length;
    else this.markdown -= source.length + DOLLAR_WEIGHT * (source.split('$').length - 1);
    if (this.parts < 0) return '10,000 cells and outputs';
    return this.markdown < 0 || this.code < 0 ? '2 MB of text and math, or 3 MB of code' : undefined;
  }

  /** Counts an output with markup, and tells whether it fits. One that does not is shown as plain text. */
  spendOnOutput(length: number): boolean {
    if (length > this.outputMarkup) return false;
    this.outputMarkup -= length;
    return true;
  }
}
