import { ATTRIBUTES, attributesOf } from '../html-text.js';

const IMAGE = `<img\\s${ATTRIBUTES}>`;
const SOURCE = new RegExp(`<source\\s${ATTRIBUTES}>`, 'g');
const PICTURE = `<picture\\b${ATTRIBUTES}>(?:\\s|${SOURCE.source})*${IMAGE}\\s*</picture>`;
const CANDIDATE = new RegExp(`(<a\\s${ATTRIBUTES}>\\s*)?(${PICTURE}|${IMAGE})(\\s*</a>)?`, 'g');
const DARK_ONLY = '#gh-dark-mode-only';
const CHOOSING_ATTRIBUTES = new Set(['src', 'srcset', 'sizes']);

/**
 * Leaves each picture as one `<img>` with a plain `src`, in its version for a light page. A feed reader has none of the
 * theme's styles, and keeps an entry for longer than the site keeps the resized copies that a `srcset` names.
 */
export function withPlainPictures(html: string): string {
  if (!html.includes('<img')) return html;
  return html.replace(CANDIDATE, (_, opening: string = '', picture: string, closing: string = '') => {
    const image = attributesOf(opening).get('href')?.endsWith(DARK_ONLY) ? '' : lightImage(picture);
    return image || !opening || !closing ? opening + image + closing : '';
  });
}

function lightImage(picture: string): string {
  const image = attributesOf(picture.replace(SOURCE, '').replace(new RegExp(`^<picture\\b${ATTRIBUTES}>`), ''));
  const sources = (picture.match(SOURCE) ?? []).map(attributesOf);
  const light = sources.find((source) => /prefers-color-scheme:\s*light/i.test(source.get('media') ?? ''));
  const src = firstUrl(light?.get('srcset')) ?? image.get('src') ?? firstUrl(image.get('srcset')) ?? '';
  if (src.endsWith(DARK_ONLY)) return '';
  const others = [...image].filter(([name]) => !CHOOSING_ATTRIBUTES.has(name));
  return `<img src="${src}"${others.map(([name, value]) => ` ${name}="${value}"`).join('')}>`;
}

/** A URL in a `srcset` runs to the next space, and may hold commas. */
function firstUrl(srcset: string | undefined): string | undefined {
  return srcset?.match(/[^\s,](?:\S*[^\s,])?/)?.[0];
}
