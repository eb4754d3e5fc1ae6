import { ATTRIBUTES, attributesOf, escapeHtml } from './html-text.js';

/** How to show one of the site's pictures. */
export interface ShownPicture {
  name: string;
  /** The URLs that a browser may choose from, narrowest first. Empty for a picture that was not resized. */
  sources: { url: string; width: number }[];
  needsLightBackground: boolean;
}

/** The default theme's column of text, and what is left of a phone's screen, in CSS pixels. */
const COLUMN = 672;
const PHONE_COLUMN = 340;
/** Every tag is matched, as an attribute can hold text that looks like one. So can a trusted script. */
const TAG = new RegExp(`<(script|style)\\b[^]*?</\\1>|<(/?)([a-z][^\\s/>]*)${ATTRIBUTES}>`, 'g');
const FOR_ONE_SCHEME = /#gh-(?:dark|light)-mode-only$/;

/** Calls `change` for each `<img>` of a body, with the names of the links and `<picture>` elements around it. */
function mapImages(html: string, change: (tag: string, within: string[]) => string): string {
  const within: string[] = [];
  return html.replace(TAG, (tag, _, closing: string, name: string) => {
    if (name === 'a' || name === 'picture') {
      if (closing) within.pop();
      else if (!tag.endsWith('/>')) within.push(name);
    }
    return name === 'img' && !closing ? change(tag, within) : tag;
  });
}

const withoutFragment = (url = ''): string => url.replace(/#.*/, '');

/** The URL of each `<img>` in a body. */
export function pictureUrlsIn(html: string): Set<string> {
  const urls = new Set<string>();
  mapImages(html, (tag) => {
    urls.add(withoutFragment(attributesOf(tag).get('src')));
    return tag;
  });
  return urls;
}

/** Gives each picture its `srcset`, a link to its full size and a light background, as far as it needs them. */
export function withResponsivePictures(html: string, byUrl: Map<string, ShownPicture>): string {
  return mapImages(html, (tag, within) => {
    const attributes = attributesOf(tag);
    const src = attributes.get('src') ?? '';
    const picture = byUrl.get(withoutFragment(src));
    if (!picture) return tag;
    const added = new Map<string, string>();
    // An author who gives a version for each colour scheme has seen to dark pages.
    if (picture.needsLightBackground && !FOR_ONE_SCHEME.test(src) && !within.includes('picture')) {
      added.set('data-background', 'light');
    }
    const isResized = picture.sources.length > 0 && !attributes.has('srcset');
    if (isResized) {
      added.set('srcset', picture.sources.map(({ url, width }) => `${url} ${width}w`).join(', '));
      if (!attributes.has('sizes')) added.set('sizes', sizesOf(Number(attributes.get('width')) || COLUMN));
    }
    const image = `${tag.slice(0, -1)}${[...added].map(([name, value]) => ` ${name}="${value}"`).join('')}>`;
    if (!isResized || within.length > 0) return image;
    const label = attributes.get('alt')?.trim() ? '' : ` aria-label="${escapeHtml(picture.name)}"`;
    return `<a class="full-picture" href="${src}"${label}>${image}</a>`;
  });
}

/** A fixed width for phones keeps even the densest screens from asking for the widest copy. */
function sizesOf(width: number): string {
  return width <= PHONE_COLUMN ? `${width}px` : `(max-width: 480px) ${PHONE_COLUMN}px, ${Math.min(width, COLUMN)}px`;
}
