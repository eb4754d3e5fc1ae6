import type { Element, Properties } from 'hast';
import { attributeOf, findElements, visitElements } from '../../formats/tree.js';
import type { IdRegistry } from '../id-registry.js';

/** A diagram can hold another, which Mermaid draws as an inner `<svg>`. */
const TAGS = new Set(
  'svg g defs linearGradient stop path rect circle ellipse line polyline polygon text tspan'.split(' '),
);
const ATTRIBUTES = new Set(
  `id viewBox transform x y x1 y1 x2 y2 cx cy r rx ry dx dy d points width height opacity color filter style
  fill fillOpacity fillRule clipRule offset stopColor stopOpacity gradientUnits
  stroke strokeWidth strokeOpacity strokeDashArray strokeDashOffset strokeLineCap strokeLineJoin strokeMiterLimit
  fontFamily fontSize fontWeight fontStyle textAnchor dominantBaseline textDecoration letterSpacing xmlSpace`.split(
    /\s+/,
  ),
);
const PAINT_STYLE = /^\s*(?:(?:fill|stroke|font|text)[a-z-]*|color|opacity|letter-spacing|r[xy])\s*:/;
const GRADIENT = /^url\(#([\w-]+)\)$/;
const FETCHES = /\\|(?:url|image|image-set|src|var)\s*\(/i;

/**
 * Keeps only shapes, text and their colours. Mermaid is given a stranger's words, so a slip in its escaping must not
 * become a script, a link or a request. Classes go too, since the page's own rules for `.title` or `.note` would apply.
 */
export function sanitizeSvg(svg: Element, ids: IdRegistry): void {
  visitElements(svg, function keepShapes(node) {
    if (node.tagName === 'a') {
      visitElements(node, keepShapes);
      // The label of a link stays. Within text it has to be a tspan, and elsewhere a group.
      node.tagName = findElements(node, ({ tagName }) => tagName !== 'tspan').length > 0 ? 'g' : 'tspan';
      delete node.properties.textDecoration;
      return 'skip';
    }
    return TAGS.has(node.tagName) ? undefined : [];
  });

  const nodes = [svg, ...findElements(svg, () => true)];
  const gradients = new Map<string, string>();
  for (const node of nodes) {
    const id = node.tagName === 'linearGradient' ? attributeOf(node, 'id') : undefined;
    node.properties.id = id && ids.claim('drawing-gradient');
    if (id) gradients.set(id, String(node.properties.id));
  }
  for (const node of nodes) node.properties = inertProperties(node.properties, gradients);
}

function inertProperties(properties: Properties, gradients: Map<string, string>): Properties {
  const kept: Properties = {};
  for (const [name, value] of Object.entries(properties)) {
    if (!ATTRIBUTES.has(name) || value === undefined || FETCHES.test(String(value).replace(GRADIENT, ''))) continue;
    const gradient = GRADIENT.exec(String(value))?.[1];
    if (gradient) kept[name] = `url(#${gradients.get(gradient) ?? ''})`;
    else kept[name] = name === 'style' ? paintOnly(String(value)) : value;
  }
  return kept;
}

function paintOnly(style: string): string | undefined {
  const declarations = style.split(';').filter((declaration) => PAINT_STYLE.test(declaration));
  return declarations.join(';') || undefined;
}
