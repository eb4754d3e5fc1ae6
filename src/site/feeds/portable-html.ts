import { ATTRIBUTE, ATTRIBUTES, escapeHtml, unescapeHtml } from '../html-text.js';
import { hasScheme, resolveLink } from '../urls.js';
import { withPlainCode } from './plain-code.js';
import { withPlainPictures } from './plain-pictures.js';

/** A start tag that has attributes. */
const TAG = `<[a-z][^\\s">]*\\s${ATTRIBUTES}>`;
/** Comments, scripts and styles are matched only so that what they hold is passed over. */
const MARKUP = new RegExp(`<!--[^]*?-->|<(script|style)\\b${ATTRIBUTES}>[^]*?</\\1>|${TAG}`, 'gi');
const START_TAG = new RegExp(`^<([a-z][^\\s/>]*)${ATTRIBUTES}>`, 'i');
const URL_ATTRIBUTES = new Set(['href', 'xlink:href', 'src', 'poster', 'cite', 'action', 'data']);
/** A URL runs to the next space and may hold commas. Its descriptor runs to the next comma. */
const SRCSET_CANDIDATE = /([^\s,](?:\S*[^\s,])?)(,+(?=\s|$)|[^,]*)/g;

/** A post's HTML for use away from its page, at `pageUrl`: every URL in it is absolute, and it needs no stylesheet. */
export function portableHtml(html: string, pageUrl: string): string {
  const absolute = html.replace(MARKUP, (markup) =>
    markup.replace(START_TAG, (tag, element: string) => resolveAttributes(escapeBrackets(tag), element, pageUrl)),
  );
  return withPlainPictures(withPlainCode(absolute, pageUrl));
}

/** Otherwise a later pattern would take the `</details>` in `title="</details>"` for a tag, and cut the value open. */
function escapeBrackets(tag: string): string {
  return `<${tag.slice(1, -1).replaceAll('<', '&lt;').replaceAll('>', '&gt;')}>`;
}

function resolveAttributes(tag: string, element: string, base: string): string {
  return tag.replace(ATTRIBUTE, (whole, name: string, escaped: string) => {
    if (name !== 'srcset' && (!URL_ATTRIBUTES.has(name) || hasScheme(escaped))) return whole;
    // Within a drawing, a fragment names a shape, which travels with it.
    if (escaped.startsWith('#') && element !== 'a' && element !== 'area') return whole;
    const value = unescapeHtml(escaped);
    return ` ${name}="${escapeHtml(name === 'srcset' ? resolveSrcset(value, base) : resolveLink(value, base))}"`;
  });
}

function resolveSrcset(srcset: string, base: string): string {
  return srcset.replace(SRCSET_CANDIDATE, (_, url: string, descriptor: string) => resolveLink(url, base) + descriptor);
}
