import type { Element } from 'hast';
import { truncate } from '../../base/wording.js';
import { fillLabel } from '../../config/labels.js';
import { ansiToHast } from '../code/ansi.js';
import { element, textOf } from '../tree.js';
import type { CellReader } from './cell-reader.js';

/** A training log is read for how it starts and how it ends, so it is the middle that goes. */
const FIRST_LINES = 150;
const LAST_LINES = 50;
const MAX_LINE = 2000;

/** What a program printed, as a terminal would show it. */
export function outputText(printed: string, reader: CellReader, className?: string): Element[] {
  const { labels } = reader.context.settings;
  const lines = printed.replace(/\r+\n/g, '\n').replace(/^\n+/, '').trimEnd().split('\n');
  const extra = lines.length - FIRST_LINES - LAST_LINES;
  if (extra > 1) lines.splice(FIRST_LINES, extra, fillLabel(labels.linesLeftOut, { count: extra }, labels.locale));
  const text = lines.map(shorten).join('\n');
  const coloured = element('samp', {}, ansiToHast(text));
  if (textOf(coloured).trim() === '') return [];
  const fits = coloured.children.length === 1 || reader.budget.spendOnOutput(text.length);
  return [
    element('pre', { className: className ? [className] : undefined }, [
      fits ? coloured : element('samp', {}, [textOf(coloured)]),
    ]),
  ];
}

/** A progress bar redraws one line thousands of times, and only its last state shows. */
function shorten(line: string): string {
  return line.length <= MAX_LINE ? line : truncate(textOf(element('samp', {}, ansiToHast(line))), MAX_LINE);
}
