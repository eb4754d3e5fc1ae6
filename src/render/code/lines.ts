import type { Element, ElementContent } from 'hast';
import { decodeLeniently } from '../../config/url-path.js';
import { attributeOf, element, text } from '../../formats/tree.js';
import { type Scope, warnAt } from '../scope.js';
import { serialize } from '../serialize.js';
import { fragmentUrl } from '../urls.js';
import { type LineOptions, numbersIn } from './line-ranges.js';

/** Each line adds about 70 bytes to the page. */
const MAX_LINES = 50_000;
const LINE_LINK = /^#((file-.*?)-L(\d+))(?:-L(\d+))?$/;

interface LineLink {
  node: Element;
  /** The ids of the file, of the link's first line, and of its whole range. */
  ids: { file: string; line: string; range: string };
  last: number;
}

/** Wraps the lines of one page's code blocks, so that they can be numbered, marked and linked to. */
export class LineMarkup {
  private room = MAX_LINES;
  private readonly links: LineLink[];
  private readonly byId = new Map<string, Element>();
  /** By the anchor of each file whose lines have ids. */
  private readonly lineCounts = new Map<string, number>();

  constructor(
    links: Element[],
    private readonly scope: Scope,
  ) {
    this.links = links.flatMap((node) => {
      const [href, line = '', file = '', first, last = first] =
        LINE_LINK.exec(decodeLeniently(attributeOf(node, 'href') ?? '')) ?? [];
      return href
        ? { node, ids: { file, line, range: href.slice(1) }, last: Math.max(Number(first), Number(last)) }
        : [];
    });
  }

  /** Gives the content of a `<code>`. A line's number is only an attribute, so a reader who copies code gets none. */
  markUp(tokens: ElementContent[], options: LineOptions | undefined): ElementContent[] {
    if (!options) return [asHtml(tokens)];
    const { start, anchor, excerpt, marked = [] } = options;
    const lines = splitLines(tokens);
    const positions = numbersIn(excerpt?.ranges ?? [[1, Infinity]], lines.length);
    if (positions.length > this.room) return [asHtml(positions.flatMap((position) => lines[position - 1] ?? []))];
    this.room -= positions.length;
    if (anchor) this.lineCounts.set(anchor, lines.length);

    const markedPositions = new Set(numbersIn(marked, lines.length));
    return positions.map((position) => {
      const dataLine = start === undefined ? undefined : start + position - 1;
      const id = anchor && this.scope.page.ids.claim(`${anchor}-L${dataLine}`);
      const tagName = markedPositions.has(position) ? 'mark' : 'span';
      const line = element(tagName, { className: ['line'], id, dataLine }, [asHtml(lines[position - 1] ?? [])]);
      if (id) this.byId.set(id, line);
      return line;
    });
  }

  /** Makes each of the page's own links to lines lead somewhere with no script, even where the file has no such lines. */
  mendLinks(): void {
    for (const { node, ids, last } of this.links) {
      const line = this.byId.get(ids.line);
      const count = this.lineCounts.get(ids.file);
      if (count !== undefined && last > count) {
        const message = `The link leads to line ${last}, but the file ends at line ${count}.`;
        warnAt(node, this.scope, { message, hint: 'Correct the line numbers in the link.' });
      }
      if (!line) node.properties.href = fragmentUrl(ids.file);
      else if (!this.byId.has(ids.range)) {
        line.children.unshift(element('span', { id: ids.range }));
        this.byId.set(ids.range, line);
      }
    }
  }
}

/** As a tree, highlighted code takes hundreds of times its size in memory, so it is written out at once. */
function asHtml(children: ElementContent[]): ElementContent {
  return { type: 'raw', value: serialize({ type: 'root', children }) };
}

/** Each line keeps its line break. A token that spans lines, such as a block comment, is opened again on each. */
function splitLines(tokens: ElementContent[]): ElementContent[][] {
  const lines: ElementContent[][] = [];
  let line: ElementContent[] = [];
  let open: Element[] = [];
  const append = (node: ElementContent): unknown => (open.at(-1)?.children ?? line).push(node);
  const enter = ({ tagName, properties }: Element): void => {
    const copy = element(tagName, properties);
    append(copy);
    open.push(copy);
  };
  const add = (node: ElementContent): void => {
    if (node.type === 'element') {
      enter(node);
      node.children.forEach(add);
      open.pop();
    } else if (node.type === 'text') {
      for (const [index, part] of node.value.split('\n').entries()) {
        if (index > 0) {
          const unfinished = open;
          lines.push([...line, text('\n')]);
          [line, open] = [[], []];
          unfinished.forEach(enter);
        }
        if (part) append(text(part));
      }
    }
  };
  tokens.forEach(add);
  const hasText = (node: ElementContent): boolean => node.type !== 'element' || node.children.some(hasText);
  return line.some(hasText) ? [...lines, line] : lines;
}
