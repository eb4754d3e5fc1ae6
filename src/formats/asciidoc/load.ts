import {
  type Block,
  type Document,
  Html5Converter,
  type Inline,
  load,
  MemoryLogger,
  NullLogger,
  Reader,
} from '@asciidoctor/core';
import { messageOf } from '../../base/diagnostic.js';
import { Unreadable } from '../format.js';
import { checkLimits } from './limits.js';

/** Bounds what all the references to attributes can expand to. */
const MAX_EXPANSION = 8 * 1024 ** 2;
const CLOCK = ['local', 'doc'].flatMap((kind) => ['date', 'time', 'datetime', 'year'].map((part) => kind + part));

/** As on GitHub. A value that ends in "@" is one that the document may change. */
const ATTRIBUTES = {
  env: 'github',
  'env-github': '',
  idprefix: '@',
  idseparator: '-@',
  outfilesuffix: '.adoc',
  showtitle: '',
  // The theme has its own contents, and highlights code itself.
  toc: null,
  sectanchors: null,
  icons: null,
  'source-highlighter': null,
  // These stay as typed, so that the page is the same on any day.
  ...Object.fromEntries(CLOCK.map((name) => [name, `{${name}}`])),
};

// Asciidoctor reads a list item twice. The second reader has no document, and would repeat its warnings on the console.
Object.defineProperty(Reader.prototype, 'logger', {
  get(this: { _document?: Document }) {
    return this._document?.logger ?? new NullLogger();
  },
});

const isMermaid = (node: Block): boolean => (node.attributes as Record<string, unknown>)[1] === 'mermaid';

/** Gives math and diagrams the markup that they have in Markdown, for the later steps to draw. */
class Converter extends Html5Converter {
  override async convert_inline_quoted(node: Inline): Promise<string> {
    if (node.type === 'asciimath') return `<code>${node.text}</code>`;
    if (node.type === 'latexmath') return `<code class="language-math math-inline">${node.text}</code>`;
    return super.convert_inline_quoted(node);
  }

  override convert_stem(node: Block): Promise<string> {
    return this.asCode(node, node.style === 'latexmath' ? 'math' : 'asciimath');
  }

  override convert_listing(node: Block): Promise<string> {
    return isMermaid(node) ? this.asCode(node, 'mermaid') : super.convert_listing(node);
  }

  override convert_literal(node: Block): Promise<string> {
    return isMermaid(node) ? this.asCode(node, 'mermaid') : super.convert_literal(node);
  }

  private async asCode(node: Block, language: string): Promise<string> {
    const id = node.id ? ` id="${node.id}"` : '';
    const title = node.hasTitle() ? `<div class="title">${node.title}</div>` : '';
    const code = String(await node.content()).replace(/^\\\[([^]*)\\\]$/, '$1');
    return `<div class="listingblock"${id}>${title}<pre><code class="language-${language}">${code}</code></pre></div>`;
  }
}

/** Runs Asciidoctor in its secure mode, in which it reads no file and no URL. */
export async function withDocument<Result>(
  text: string,
  { isHeaderOnly }: { isHeaderOnly: boolean },
  use: (document: Document, logger: MemoryLogger) => Result | Promise<Result>,
): Promise<Result> {
  checkLimits(text);
  const logger = new MemoryLogger();
  const valueSize = Math.min(4096, Math.floor(MAX_EXPANSION / text.split('{').length));
  const attributes = { ...ATTRIBUTES, 'max-attribute-value-size': valueSize };
  try {
    const options = { safe: 'secure', logger, attributes, converter: Converter, parse_header_only: isHeaderOnly };
    return await use(await load(text, options), logger);
  } catch (error) {
    if (error instanceof Unreadable) throw error;
    const reason = error instanceof RangeError ? 'it is nested too deeply' : messageOf(error).split('\n')[0];
    throw new Unreadable(
      { message: `Asciidoctor failed on it: ${reason}.`, hint: 'Check its syntax.' },
      { cause: error },
    );
  }
}
