import Mustache, { type TemplateSpans } from 'mustache';
import { messageOf, Problem } from '../../base/diagnostic.js';
import type { Fields } from '../../base/records.js';
import type { Document, Warn } from '../../formats/format.js';
import type { Spend } from './limits.js';

// Mustache parses the template, but is not asked to fill it in: its lookups follow prototypes and call the functions
// that they find, it cannot be stopped in a long loop, and it does not tell which line each word came from.

const MAX_DEPTH = 100;

/** Text, `{{name}}`, `{{{name}}}`, `{{#name}}` or `{{^name}}`, by the marks that Mustache gives them. */
interface Piece {
  kind: 'text' | 'name' | '&' | '#' | '^';
  /** The text itself, or the tag's name. */
  value: string;
  line: number;
  children: Piece[];
}

export interface Template {
  pieces: Piece[];
  /** The keys of the state on which the text may depend. */
  reads: Set<string>;
}

export interface Filled {
  text: string;
  /** For each line of `text`, the number that it has in the file. */
  fileLines: number[];
}

export function parseTemplate({ name: file, text, firstLine }: Document, warn: Warn): Template {
  const reads = new Set<string>();
  // Spans come in the order of the text, so lines are counted once.
  let counted = 0;
  let line = firstLine;
  const lineOf = (offset: number): number => {
    for (; counted < offset; counted++) if (text[counted] === '\n') line++;
    return line;
  };
  const toPieces = (spans: TemplateSpans, depth: number): Piece[] =>
    spans.flatMap(([kind, value, start, , children]): Piece | [] => {
      const place = { file, line: lineOf(start) };
      if (depth > MAX_DEPTH) {
        const message = `It nests sections more than the limit of ${MAX_DEPTH} deep.`;
        throw new Problem({ ...place, message, hint: 'Flatten it.' });
      }
      if (kind === '>') {
        warn({ ...place, message: `{{> ${value}}} shows nothing, as a story has no partials.`, hint: 'Write it out.' });
      }
      if (kind === '>' || kind === '!' || kind === '=') return [];
      if (kind !== 'text') reads.add(value.split('.')[0] ?? '');
      return { kind, value, line: place.line, children: Array.isArray(children) ? toPieces(children, depth + 1) : [] };
    });

  let spans: TemplateSpans;
  try {
    // A writer of its own, as the shared one keeps every template for good.
    spans = new Mustache.Writer().parse(text) as TemplateSpans;
  } catch (error) {
    const [, reason = messageOf(error), offset = '0'] = /^(.*) at (\d+)$/s.exec(messageOf(error)) ?? [];
    throw new Problem({
      file,
      line: lineOf(offsetOfFault(text, reason, Number(offset))),
      message: `The scene is not a valid Mustache template: ${reason}.`,
      hint: 'End each tag with }}, and each {{#name}} or {{^name}} with {{/name}}.',
    });
  }
  return { pieces: toPieces(spans, 0), reads };
}

/** Mustache names the place at which it gave up. The tag that was left open comes before that. */
function offsetOfFault(text: string, reason: string, offset: number): number {
  const section = /^Unclosed section "(.*)"$/s.exec(reason)?.[1];
  if (reason === 'Unclosed tag') return text.indexOf('{{', text.lastIndexOf('}}'));
  const openings = [...text.slice(0, offset).matchAll(/\{\{\s*[#^]([^{}]*)/g)];
  return openings.findLast((opening) => opening[1]?.trim() === section)?.index ?? offset;
}

export function fillTemplate({ pieces }: Template, state: Fields, spend: Spend): Filled {
  const filled: Filled = { text: '', fileLines: [] };
  let isLineOpen = false;
  const write = (text: string, { kind, line }: Piece): void => {
    spend('steps', text.length >> 3);
    for (const [at, part] of (text.match(/[^\n]*\n|[^\n]+/g) ?? []).entries()) {
      if (!isLineOpen) filled.fileLines.push(kind === 'text' ? line + at : line);
      isLineOpen = !part.endsWith('\n');
    }
    filled.text += text;
  };
  const fill = (within: Piece[], contexts: unknown[]): void => {
    spend('steps', (within.length + 1) * contexts.length);
    for (const piece of within) {
      const value = piece.kind === 'text' ? piece.value : lookUp(piece.value, contexts);
      const items: unknown[] = Array.isArray(value) ? value : value ? [value] : [];
      if (piece.kind === '#') {
        for (const item of items) fill(piece.children, value === true ? contexts : [item, ...contexts]);
      } else if (piece.kind !== '^') write(piece.kind === 'name' ? Mustache.escape(show(value)) : show(value), piece);
      else if (items.length === 0) fill(piece.children, contexts);
    }
  };
  fill(pieces, [state]);
  return filled;
}

/** `contexts` has the innermost section's value first. Only a value's own keys count, so `constructor` is nothing. */
function lookUp(name: string, contexts: unknown[]): unknown {
  if (name === '.') return contexts[0];
  const keys = name.split('.');
  for (const context of contexts) {
    if (keys.length === 1 && typeof context !== 'object') continue;
    const value = keys.reduce(ownValue, context);
    if (value !== undefined) return value;
  }
  return undefined;
}

function ownValue(owner: unknown, key: string): unknown {
  return owner === undefined || owner === null ? undefined : Object.getOwnPropertyDescriptor(owner, key)?.value;
}

function show(value: unknown): string {
  if (Array.isArray(value)) return value.map(show).join(',');
  return ['string', 'number', 'boolean'].includes(typeof value) ? String(value) : '';
}
