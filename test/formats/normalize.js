import { parseFragment } from 'parse5';
import { decodeLeniently } from '../../lib/config/url-path.js';

/** The attributes that carry what the author wrote. The others are GitHub's or this program's own additions. */
const COMPARED = ['align', 'alt', 'checked', 'href', 'open', 'src', 'start', 'title', 'width'];
const BLOCK = /^(?:p|div|h\d|[oud]l|li|blockquote|pre|hr|br|table|t(?:head|body|[rdh])|section|details|summary)$/;

/** HTML without what either side adds for styling and access, and without the white space that no reader sees. */
export function normalize(html) {
  return write(parseFragment(html.trim()), false)
    .replace(/ +/g, ' ')
    .replace(/[ \n]*\n[ \n]*/g, '\n')
    .trim();
}

function write(node, isInPre) {
  if (node.nodeName === '#text') {
    const text = node.value.replaceAll('<', '&lt;');
    return isInPre ? text.replace(/\s/g, (space) => `&#${space.charCodeAt(0)};`) : text.replace(/[ \t\n]+/g, ' ');
  }
  const attributes = Object.fromEntries((node.attrs ?? []).map(({ name, value }) => [name, value]));
  // GitHub serves pictures through a proxy.
  if (attributes['data-canonical-src']) attributes.src = attributes['data-canonical-src'];
  const classes = attributes.class ?? '';
  const tag = node.tagName?.replace(/^h1$/, 'h2').replace(/^th$/, 'td');
  if (/\b(?:heading-)?anchor\b/.test(classes) || tag === 'svg') return '';
  let content = (node.childNodes ?? []).map((child) => write(child, isInPre || tag === 'pre')).join('');
  if (tag === 'pre') content = content.replace(/(?:&#10;)+$/, '');
  if (!tag || isWrapper(node, attributes, isInPre)) return content;
  const shown = COMPARED.filter((name) => name in attributes && (name !== 'alt' || attributes.alt)).map(
    (name) => ` ${name}="${normalizeValue(name, attributes[name])}"`,
  );
  const alert = /markdown-alert-\w+/.exec(classes)?.[0];
  const edge = BLOCK.test(tag) ? '\n' : '';
  return `${edge}<${tag}${shown.join('')}${alert ? ` ${alert}` : ''}>${edge}${content}${edge}</${tag}>${edge}`;
}

function isWrapper(node, attributes, isInPre) {
  const tag = node.tagName;
  if (tag === 'a') return !('href' in attributes) || ('target' in attributes && node.childNodes[0]?.tagName === 'img');
  if (/^(?:span|g-emoji|markdown-accessiblity-table)$/.test(tag) || (isInPre && tag === 'code')) return true;
  return /\b(?:table-scroll|highlight|markdown-heading)\b/.test(attributes.class ?? '');
}

function normalizeValue(name, value) {
  if (name === 'checked' || name === 'open') return '';
  if (name !== 'href' && name !== 'src') return value.replace(/\s/g, ' ');
  return decodeLeniently(value).replace(/^#(?:user-content-|gistblog-comment-1-)/, '#');
}
