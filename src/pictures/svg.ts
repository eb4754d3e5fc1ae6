import { isUtf8 } from 'node:buffer';

export interface Size {
  width?: number;
  height?: number;
}

/** Drawing, and what editors add to describe it. Links, scripts, animation and foreign content are not among them. */
const INERT_TAGS =
  /^(?:svg|g|defs|symbol|use|switch|title|desc|metadata|style|path|rect|circle|ellipse|line|polyline|polygon|text|tspan|textPath|image|marker|pattern|mask|clipPath|linearGradient|radialGradient|stop|filter|fe[A-Z]\w+|namedview|grid|guide|RDF|Work|format|type)$/;

/** Whether an SVG is sure to run nothing when it is opened as a page of the site. Any doubt is a no. */
export function isInertSvg(bytes: Buffer): boolean {
  if (!isUtf8(bytes) || bytes.includes(0)) return false;
  const svg = bytes
    .toString()
    .replace(
      /^\uFEFF?<\?xml\s+version=["'][\d.]+["'](?:\s+encoding=["']utf-8["'])?(?:\s+standalone=["']\w+["'])?\s*\?>/i,
      '',
    );
  if (
    /<\?|<!(?:ENTITY|ATTLIST)|[\s"':]on\w+\s*=|xml:base|1999\/(?:xhtml|XSL)|xmlns[^=<>]{0,99}=\s*(?:"[^"<]*|'[^'<]*)&/i.test(
      svg,
    )
  ) {
    return false;
  }
  if (/href\s*=(?!\s*["'](?:#|data:image\/(?:png|jpeg|gif|webp)[;,]))/i.test(svg)) return false;
  return [...svg.matchAll(/<(?![!/])(?:[\w-]+:)?([^\s/<>]*)/g)].every(([, name = '']) => INERT_TAGS.test(name));
}

export function svgSize(bytes: Buffer): Size {
  const tag = /<svg\s[^<>]*/.exec(bytes.toString('utf8', 0, 8000))?.[0] ?? '';
  const pixels = (name: string): number => Number(new RegExp(`\\s${name}=["']([\\d.]+)(?:px)?["']`).exec(tag)?.[1]);
  const width = Math.round(pixels('width'));
  const height = Math.round(pixels('height'));
  if (width && height) return { width, height };
  const [, , boxWidth, boxHeight] =
    /\sviewBox=["']\s*([^"']+)/
      .exec(tag)?.[1]
      ?.split(/[\s,]+/)
      .map(Number) ?? [];
  if (!boxWidth || !boxHeight) return {};
  const shownWidth = width || boxWidth;
  return { width: Math.round(shownWidth), height: Math.round((shownWidth * boxHeight) / boxWidth) };
}

/** Whether an SVG is made for a dark page: it follows the colour scheme, or draws in white alone. */
export function svgSuitsDark(bytes: Buffer): boolean {
  const svg = bytes.toString();
  const paints = [...svg.matchAll(/\b(?:fill|stroke)\s*[=:]\s*["']?(?!none)([#\w]+)/g)];
  const isWhite =
    paints.length > 0 && paints.every(([, paint = '']) => /^(?:white|#[ef]{3}|#(?:[ef]\w){3})$/i.test(paint));
  return isWhite || /prefers-color-scheme|light-dark\(/.test(svg);
}
