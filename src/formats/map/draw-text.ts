import { geoPath } from 'd3-geo';
import type { Element } from 'hast';
import { element } from '../tree.js';
import { type Bounds, boundsOf, type Frame, WIDTH } from './project.js';
import type { Feature, Point, Shape } from './read-shapes.js';

/** With more names than this, a few of them on the map would only be clutter. */
const MAX_NAMES = 80;
const FONT_SIZE = 14;
/** The room kept for a name allows for the larger letters that the stylesheet uses on a phone. */
const LETTER_WIDTH = 10;
const LINE_HEIGHT = 20;
const GAP = 9;
const SCALE_WIDTH = 120;
/** Chinese, Japanese and Korean letters take the room of two. */
const WIDE_LETTER = /[\u2e80-\ud7ff]/g;

interface Spot {
  x: number;
  y: number;
  anchor: 'start' | 'middle' | 'end';
}

/** The scale bar, and as many of the features' names as have room. */
export function drawText(shapes: Shape[], frame: Frame): Element {
  const named = largestOfEach(shapes);
  const scale = drawScale(frame);
  const taken = named.filter(({ kind }) => kind === 'point').map(({ rings }) => grown(boundsOf(rings), 5));
  if (scale.length > 0) taken.push({ left: 0, right: SCALE_WIDTH + 20, top: frame.height - 36, bottom: frame.height });
  const names = (named.length > MAX_NAMES ? [] : named).flatMap((shape) => {
    const name = shape.feature.name ?? '';
    const width = name.replace(WIDE_LETTER, '..').length * LETTER_WIDTH;
    for (const spot of spotsFor(shape, width, named.length)) {
      const left = spot.x - { start: 0, middle: width / 2, end: width }[spot.anchor];
      const box = { left, right: left + width, top: spot.y - LINE_HEIGHT / 2, bottom: spot.y + LINE_HEIGHT / 2 };
      const isInside = box.left >= 0 && box.right <= WIDTH && box.top >= 0 && box.bottom <= frame.height;
      if (!isInside || taken.some((other) => overlap(box, other))) continue;
      taken.push(box);
      return element('text', { x: spot.x.toFixed(1), y: (spot.y + 5).toFixed(1), textAnchor: spot.anchor }, [name]);
    }
    return [];
  });
  const style = {
    className: ['map-names'],
    fill: 'currentColor',
    fontFamily: 'sans-serif',
    fontSize: String(FONT_SIZE),
  };
  return element('g', style, [...names, ...scale]);
}

/** One shape for each named feature: points first, as they say the least without a name. */
function largestOfEach(shapes: Shape[]): Shape[] {
  const largest = new Map<Feature, { shape: Shape; size: number }>();
  for (const shape of shapes.filter(({ feature }) => feature.name)) {
    const { left, right, top, bottom } = boundsOf(shape.rings);
    const size = shape.kind === 'point' ? Number.MAX_VALUE : right - left + bottom - top;
    if (size > (largest.get(shape.feature)?.size ?? -1)) largest.set(shape.feature, { shape, size });
  }
  return [...largest.values()].sort((a, b) => b.size - a.size).map(({ shape }) => shape);
}

function spotsFor({ kind, rings }: Shape, width: number, count: number): Spot[] {
  const [ring = []] = rings;
  if (kind === 'area') {
    const { left, right } = boundsOf(rings);
    // Among many areas, a name that is much wider than its own would seem to belong to a neighbour.
    if (count > 12 && width > 1.5 * (right - left)) return [];
    const [x, y] = geoPath().centroid({ type: 'Polygon', coordinates: [ring] });
    return [0, LINE_HEIGHT, -LINE_HEIGHT].map((offset) => ({ x, y: y + offset, anchor: 'middle' }));
  }
  const along = kind === 'point' ? [0] : [0.5, 0.3, 0.7];
  return along.flatMap((share) => spotsAround(ring[Math.floor(ring.length * share)] ?? [0, 0]));
}

function spotsAround([x, y]: Point): Spot[] {
  return [
    { x: x + GAP, y, anchor: 'start' },
    { x: x - GAP, y, anchor: 'end' },
    { x, y: y - 2 * GAP, anchor: 'middle' },
    { x, y: y + 2 * GAP, anchor: 'middle' },
  ];
}

/** With no streets or coasts behind the features, this is all that tells a garden from a country. */
function drawScale({ height, metresPerUnit, place }: Frame): Element[] {
  if (place) return [element('text', { x: '14', y: String(height - 16) }, [place])];
  const most = (metresPerUnit ?? 0) * SCALE_WIDTH;
  if (!metresPerUnit || most < 1) return [];
  const power = 10 ** Math.floor(Math.log10(most));
  const metres = power * ([5, 2].find((step) => step * power <= most) ?? 1);
  const d = `M10,${height - 14}v5h${(metres / metresPerUnit).toFixed(1)}v-5`;
  const length = metres < 1000 ? `${metres} m` : `${metres / 1000} km`;
  return [
    element('path', { d, fill: 'none', stroke: 'currentColor' }),
    element('text', { x: '14', y: String(height - 16) }, [length]),
  ];
}

function grown({ left, right, top, bottom }: Bounds, by: number): Bounds {
  return { left: left - by, right: right + by, top: top - by, bottom: bottom + by };
}

function overlap(a: Bounds, b: Bounds): boolean {
  return a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
}
