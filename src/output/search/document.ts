import { escapeHtml } from '../../site/html-text.js';

/** What the index takes from a post. */
export interface SearchPage {
  url: string;
  title: string;
  /** Plain text that is searched with the body, such as tags. */
  details: string[];
  html: string;
}

/** The scripts that are written without spaces. templates/pagefind/pagefind.js splits a query in the same way. */
const UNSPACED_RUN = /[\u0e00-\u0eff\u1000-\u109f\u1780-\u17ff\u3040-\u30ff\u3400-\u9fff\uf900-\ufaff]{1,1000}/g;
/** Pagefind would join the words on the two sides of these. */
const JOINING_TAG = /<\/?(?:summary|details|d[ltd]|caption|fig(?:ure|caption)|r[tp]|hr|center|text)(?=[\s>])/g;
const CODE_BLOCK = /<pre[\s>][^]*?<\/pre>/g;
/** The tokens and lines of code. Pagefind would keep a node in memory for each. */
const SPAN = /<\/?span(?: [^\s<>"=]+(?:="[^"]*")?)*>/g;
/** Pagefind stores every id with the text that a reader downloads. */
const ID_OF_NO_HEADING = /(<(?!h[1-6])[a-z][^\s<>]*(?: [^\s<>"=]+(?:="[^"]*")?)*?) id="[^"]*"/g;

let segmenter: Intl.Segmenter | undefined;

/** The HTML that Pagefind reads for a post. */
export function searchDocumentOf({ title, details, html }: SearchPage): string {
  // Pagefind searches a title as metadata, so it need not be in the excerpt. But it drops a page with no text.
  const hasText = />[^<\p{L}]*\p{L}/u.test(html) && !html.includes('data-pagefind-ignore');
  const heading = `<h1 data-pagefind-meta="title"${hasText ? ' data-pagefind-ignore' : ''}>${escapeHtml(title)}</h1>`;
  const body = html
    .replace(CODE_BLOCK, (block) => block.replace(SPAN, ''))
    .replace(ID_OF_NO_HEADING, '$1')
    .replace(JOINING_TAG, ' $&');
  // Metadata is shown as it is, so the words of a title without spaces have to be in the text.
  const texts = withWordBreaks(title) === title ? details : [...details, title];
  const paragraphs = texts.map((text) => `<p>${escapeHtml(text)}</p>`).join('');
  return `<html><body>${heading}${withWordBreaks(body + paragraphs)}</body></html>`;
}

function withWordBreaks(html: string): string {
  return html.replace(UNSPACED_RUN, (run) => {
    const words = Array.from((segmenter ??= new Intl.Segmenter('en', { granularity: 'word' })).segment(run));
    return ` ${words.map(({ segment }) => segment).join(' ')} `;
  });
}
