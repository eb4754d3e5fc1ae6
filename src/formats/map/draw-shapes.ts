import { geoPath } from 'd3-geo';
import type { Element, Properties } from 'hast';
import { element } from '../tree.js';
import { type Point, type Shape, tooLarge } from './read-shapes.js';

/** These stand out from both white and near black, as a feed reader may use either. */
const COLOURS = { area: '#3d85c6', line: '#d2622a', point: '#d1454f' };
const COLOUR = /^#(?:[\da-f]{3}){1,2}$/i;
const ORDER: Shape['kind'][] = ['area', 'line', 'point'];
/** Positions that are closer than this are drawn as one. Each distance is tried in turn, until few enough are left. */
const TOLERANCES = [0.6, 1.2, 2.5, 5, 10];
const MAX_DRAWN_POSITIONS = 100_000;

/** Areas, then lines, then points. Colours are attributes, because a feed has no stylesheet. */
export function drawShapes(shapes: Shape[]): Element[] {
  const thinned = thinToFit(shapes);
  const radius = shapes.length > 200 ? 2.5 : 5;
  return ORDER.flatMap((kind) => {
    const drawn = thinned.filter((shape) => shape.kind === kind).map((shape) => drawShape(shape, radius));
    return drawn.length > 0 ? element('g', groupStyle(kind), drawn) : [];
  });
}

function groupStyle(kind: Shape['kind']): Properties {
  const colour = COLOURS[kind];
  if (kind === 'point') return { fill: colour };
  const stroke = { stroke: colour, strokeLineJoin: 'round', strokeLineCap: 'round' };
  return kind === 'line'
    ? { ...stroke, fill: 'none', strokeWidth: '2.5' }
    : { ...stroke, fill: colour, fillOpacity: '0.25', fillRule: 'evenodd' };
}

function drawShape({ kind, rings, feature: { name, properties } }: Shape, radius: number): Element {
  const title = name ? [element('title', {}, [name])] : [];
  // These three are the keys of simplestyle, which GitHub reads too.
  const colour = (key: string): string | undefined => {
    const value = properties[key];
    return typeof value === 'string' && COLOUR.test(value) ? value : undefined;
  };
  if (kind === 'point') {
    const [cx, cy] = (rings[0]?.[0] ?? []).map((value) => value.toFixed(1));
    return element('circle', { cx, cy, r: String(radius), fill: colour('marker-color') }, title);
  }
  const path = geoPath().digits(1);
  const d = rings
    .map((coordinates) => `${path({ type: 'LineString', coordinates })}${kind === 'area' ? 'Z' : ''}`)
    .join('');
  return element('path', { d, stroke: colour('stroke'), fill: kind === 'area' ? colour('fill') : undefined }, title);
}

function thinToFit(shapes: Shape[]): Shape[] {
  for (const tolerance of TOLERANCES) {
    const thinned = shapes.map((shape) => ({ ...shape, rings: shape.rings.map((ring) => thin(ring, tolerance)) }));
    const positions = thinned.flatMap(({ rings }) => rings).reduce((sum, { length }) => sum + length, 0);
    if (positions <= MAX_DRAWN_POSITIONS) return thinned;
  }
  throw tooLarge('100,000 positions that can be told apart on the map');
}

function thin(ring: Point[], tolerance: number): Point[] {
  let kept: Point | undefined;
  return ring.filter((point, index) => {
    if (kept && index < ring.length - 1 && Math.hypot(point[0] - kept[0], point[1] - kept[1]) < tolerance) return false;
    kept = point;
    return true;
  });
}
