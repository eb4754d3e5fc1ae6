import type { Element } from 'hast';
import { raw } from 'hast-util-raw';
import { toHtml } from 'hast-util-to-html';
import type { RenderResult } from 'mermaid';
import { cutAt } from '../../base/wording.js';
import { element, findElements, hasClass, isTag, textOf, visitElements } from '../../formats/tree.js';
import type { Page } from '../scope.js';
import { sanitizeSvg } from './sanitize-svg.js';

const MARGIN = 8;
/** A wide diagram shrinks to fit the page, but no further than this. Then it scrolls, so that its text stays legible. */
const SMALLEST_SCALE = 0.65;
const MAX_LABEL = 300;
/** The author's own colours, and emoji. Both would be spoilt by the filter that darkens a diagram on a dark page. */
const OWN_COLOURS = /(?:fill|stroke|color)\s*[:=]|\b(?:rgb|hsl)a?\(|^[ \t]*(?:rect|box) |\p{Emoji_Presentation}/imu;

/**
 * Makes a figure of Mermaid's SVG, or nothing if that is empty. The drawing has a white background of its own and needs
 * no stylesheet, so it can be read on any page, also in a feed reader.
 */
export function diagramFigure(result: RenderResult, source: string, { ids, settings }: Page): Element | undefined {
  const tree = raw({ type: 'root', children: [{ type: 'raw', value: result.svg }] });
  const svg = tree.type === 'root' ? tree.children[0] : undefined;
  if (!isTag(svg, 'svg')) return undefined;
  const label = `${settings.labels.diagram}: ${describe(svg)}`;
  // A Gantt chart's line for today would be wrong from the day after the build.
  visitElements(svg, (node) => (isTodayLine(node) ? [] : undefined));
  sanitizeSvg(svg, ids);
  if (findElements(svg, ({ tagName }) => tagName !== 'g').length === 0) return undefined;

  const [left = 0, top = 0, across = result.width, down = result.height] = String(svg.properties.viewBox)
    .split(' ')
    .map(Number);
  const x = Math.floor(left) - MARGIN;
  const y = Math.floor(top) - MARGIN;
  const width = Math.ceil(across) + 2 * MARGIN;
  const height = Math.ceil(down) + 2 * MARGIN;
  svg.children.unshift(
    element('rect', { x: `${x}`, y: `${y}`, width, height, rx: `${MARGIN}`, fill: '#fff', stroke: 'none' }),
  );
  Object.assign(svg.properties, {
    xmlns: 'http://www.w3.org/2000/svg',
    viewBox: `${x} ${y} ${width} ${height}`,
    width,
    height,
    role: 'img',
    ariaLabel: label,
    style: `max-width:100%;min-width:${Math.round(width * SMALLEST_SCALE)}px;height:auto;color:#1f2240;direction:ltr`,
  });
  const className = OWN_COLOURS.test(source) ? ['diagram', 'diagram-light'] : ['diagram'];
  const figure = element('figure', { className, tabIndex: 0, style: 'overflow-x:auto' });
  // As text, a drawing takes a tenth of the memory of its tree.
  figure.children.push({ type: 'raw', value: toHtml(svg) });
  return figure;
}

/** An author may give a flowchart's box the class "today" too, but that is never a line. */
function isTodayLine(node: Element): boolean {
  return node.tagName === 'line' && hasClass(node, 'today');
}

/** The diagram's `accTitle` and `accDescr`, else its first words. */
function describe(svg: Element): string {
  const given = svg.children.filter((node) => isTag(node, 'title') || isTag(node, 'desc'));
  if (given.length > 0) return given.map((node) => textOf(node)).join('. ');
  const labels = findElements(svg, ({ tagName }) => tagName === 'text');
  const words = labels.map(({ children }) => children.map((part) => textOf(part).trim()).join(' '));
  return cutAt(words.join(', '), MAX_LABEL).toWellFormed();
}
