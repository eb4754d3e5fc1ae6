import type { Data, Nodes, Parents, PhrasingContent, Root, Text } from 'mdast';
import type { Range } from './markdown-tree.js';

/** A stretch of the source that the parser must not read as Markdown. */
export interface Span extends Range {
  /** `text` stays as it was typed, and so does `urlEnd`, which also ends the bare URL before it. */
  kind: 'inlineMath' | 'displayMath' | 'embed' | 'wikiLink' | 'contents' | 'text' | 'urlEnd';
  /** The TeX, the URL of the gist, or what a wiki link has between its brackets. */
  value: string;
}

export interface HiddenSpan extends Span {
  written: string;
  line: number;
}

// Unicode sets these noncharacters aside for a program's own use.
const OPEN = '\uFDD0';
const FILLER = '\uFDD1';
const CLOSE = '\uFDD2';
/** Only a space ends a bare URL wherever it stands. The noncharacter tells this one from the author's own. */
const SPACE = ' \uFDD3';
// A table or a heading can part a placeholder's lines, and so leave a filler by itself.
const PLACEHOLDER = /(?: \uFDD3)?\uFDD0(\d+)\uFDD2(?:[\s>]*\uFDD1)*|\uFDD1/g;
const TEXT_FIELDS = ['value', 'alt', 'url', 'title', 'label'];

/** Puts a numbered placeholder for each span. It keeps the span's line breaks, so that no later line moves. */
export function hideSpans(original: string, found: Span[]): { source: string; spans: HiddenSpan[] } {
  const spans: HiddenSpan[] = [];
  // A noncharacter that the author typed must not pass for a placeholder.
  const escape = (part: string): string => part.replaceAll(OPEN, '\uFFFD');
  let source = '';
  let done = 0;
  let line = 1;
  for (const span of found.toSorted((a, b) => a.start - b.start)) {
    if (span.start < done) continue;
    const before = original.slice(done, span.start);
    const written = original.slice(span.start, span.end);
    const breaks = written.match(/\n[ \t>]*/g) ?? [];
    // A line of TeX may itself start with ">", so the last line shows how far the span is quoted and indented.
    const kept = `${breaks.at(-1)}${FILLER}`.repeat(breaks.length);
    line += before.split('\n').length - 1;
    source += `${escape(before)}${span.kind === 'urlEnd' ? SPACE : ''}${OPEN}${spans.length}${CLOSE}${kept}`;
    spans.push({ ...span, written, line });
    line += breaks.length;
    done = span.end;
  }
  return { source: source + escape(original.slice(done)), spans };
}

/** Turns placeholders into nodes. Math gets those of remark-math, so that plugins written for it work. */
export function restoreSpans(parent: Root | Parents, spans: HiddenSpan[]): void {
  const children: Nodes[] = parent.children;
  (parent as { children: Nodes[] }).children = children.flatMap((node): Nodes | Nodes[] => {
    if (node.type === 'text') return node.value.search(PLACEHOLDER) !== -1 ? splitText(node, spans, parent) : node;
    const fields = node as unknown as Record<string, unknown>;
    for (const field of TEXT_FIELDS) {
      const value = fields[field];
      if (typeof value !== 'string') continue;
      fields[field] = value.replace(PLACEHOLDER, (whole, index: string) => {
        const span = spans[Number(index)];
        return span && node.type === 'html' ? asHtml(span, whole) : (span?.written ?? '');
      });
    }
    if ('children' in node) restoreSpans(node, spans);
    return node;
  });
}

function splitText(node: Text, spans: HiddenSpan[], parent: Parents): PhrasingContent[] {
  const nodes: PhrasingContent[] = [];
  for (const [index, part] of node.value.split(PLACEHOLDER).entries()) {
    const span = index % 2 ? spans[Number(part)] : undefined;
    const data = span && elementOf(span, parent);
    const last = nodes.at(-1);
    const value = span?.written ?? part;
    if (span && data) nodes.push(asNode(span, data, parent));
    else if (value && last?.type === 'text') last.value += value;
    else if (value) nodes.push({ type: 'text', value });
  }
  return nodes;
}

function asNode(span: HiddenSpan, data: Data, parent: Parents): PhrasingContent {
  const point = { line: span.line, column: 1 };
  const node = isMath(span)
    ? { type: 'inlineMath', value: unescapeBars(span.value, parent) }
    : { type: span.kind === 'embed' ? 'gistEmbed' : span.kind, value: span.written };
  return { ...node, data, position: { start: point, end: point } } as PhrasingContent;
}

/** The element that a span becomes, for a later step to finish. Absent for one that is only text. */
function elementOf(span: HiddenSpan, parent: Parents): Data | undefined {
  const { kind, value, written } = span;
  const holding = (words: string): Text[] => [{ type: 'text', value: unescapeBars(words, parent) }];
  if (isMath(span)) return { hName: 'code', hProperties: { className: mathClasses(kind) }, hChildren: holding(value) };
  if (kind === 'embed') return { hName: 'gist', hProperties: { src: value }, hChildren: [] };
  if (kind === 'wikiLink') return { hName: 'span', hProperties: { dataWikiLink: value }, hChildren: holding(written) };
  if (kind !== 'contents' || parent.type !== 'paragraph') return undefined;
  return { hName: 'span', hProperties: { dataContents: true }, hChildren: [] };
}

function asHtml(span: HiddenSpan, placeholder: string): string {
  const { kind, value, written } = span;
  const breaks = placeholder.replace(/[^\n]/g, '');
  if (kind === 'embed') return `<gist src="${value}"${breaks}></gist>`;
  return isMath(span)
    ? `<code class="${mathClasses(kind).join(' ')}">${value.replaceAll('<', '&lt;')}</code>`
    : written;
}

function isMath({ kind }: Span): boolean {
  return kind === 'inlineMath' || kind === 'displayMath';
}

function unescapeBars(words: string, parent: Parents): string {
  return parent.type === 'tableCell' ? words.replaceAll('\\|', '|') : words;
}

function mathClasses(kind: Span['kind']): string[] {
  return ['language-math', kind === 'displayMath' ? 'math-display' : 'math-inline'];
}
