import { geoMercatorRaw } from 'd3-geo';
import type { Warn } from '../format.js';
import type { Point, Shape } from './read-shapes.js';

// GeoJSON's edges are straight in longitude and latitude, so the shapes are flattened first and drawn in the plane.
// There a ring's winding does not matter, whereas on d3's sphere the wrong one would fill the rest of the world.

export const WIDTH = 600;
const MIN_HEIGHT = 200;
const MAX_HEIGHT = 480;
const MARGIN = 32;
const RADIANS = Math.PI / 180;
const EARTH_RADIUS = 6_371_000;
/** Mercator's projection would make the polar regions of a map that reaches this far too large. */
const MERCATOR_LATITUDE = 75;

export interface Bounds {
  left: number;
  right: number;
  top: number;
  bottom: number;
}

export interface Frame {
  height: number;
  /** Absent where the scale is unknown, or is not the same all over the map. */
  metresPerUnit?: number;
  /** For a map of one spot, which has no scale: where that is, such as "53.8°N 1.55°W". */
  place?: string;
}

/** Moves every position to its place in the picture, which the shapes then fill. */
export function fitShapes(shapes: Shape[], isTopology: boolean, warn: Warn): Frame {
  const given = boundsOf(shapes.flatMap(({ rings }) => rings));
  const reachX = Math.max(-given.left, given.right);
  const reachY = Math.max(-given.top, given.bottom);
  const isGeographic = reachX <= 540 && reachY <= 90.01;
  if (!isGeographic && reachX <= 90 && reachY <= 180) {
    warn({
      message: 'A latitude is over 90°, so the map may be turned.',
      hint: 'Write each position as [longitude, latitude].',
    });
  }
  if (isGeographic) joinAtAntimeridian(shapes);
  const isMercator = isGeographic && reachY <= MERCATOR_LATITUDE;
  // TopoJSON that is already projected is in pixels, counted downward. Surveyors' metres count upward.
  const isInPixels = !isGeographic && isTopology && reachY < 5000;
  move(shapes, isMercator ? mercator : ([x, y]) => [x, isInPixels ? y : -y]);

  const { left, right, top, bottom } = boundsOf(shapes.flatMap(({ rings }) => rings));
  const fit = Math.min((WIDTH - 2 * MARGIN) / (right - left), (MAX_HEIGHT - 2 * MARGIN) / (bottom - top));
  const scale = Number.isFinite(fit) ? fit : 0;
  const height = Math.max(MIN_HEIGHT, Math.round((bottom - top) * scale + 2 * MARGIN));
  move(shapes, ([x, y]) => [
    WIDTH / 2 + (x - (left + right) / 2) * scale,
    height / 2 + (y - (top + bottom) / 2) * scale,
  ]);
  const hasScale = isMercator && scale > 0 && given.bottom - given.top < 15;
  const latitude = ((given.top + given.bottom) / 2) * RADIANS;
  if (isGeographic && scale === 0) return { height, place: `${degrees(given.top, 'NS')} ${degrees(given.left, 'EW')}` };
  return { height, metresPerUnit: hasScale ? (EARTH_RADIUS * Math.cos(latitude)) / scale : undefined };
}

function degrees(angle: number, sides: string): string {
  return `${Number(Math.abs(angle).toFixed(4))}°${sides.charAt(angle < 0 ? 1 : 0)}`;
}

function mercator([longitude, latitude]: Point): Point {
  const [x, y] = geoMercatorRaw(longitude * RADIANS, latitude * RADIANS);
  return [x, -y];
}

function move(shapes: Shape[], to: (point: Point) => Point): void {
  for (const { rings } of shapes) for (const ring of rings) for (const point of ring) [point[0], point[1]] = to(point);
}

export function boundsOf(rings: Point[][]): Bounds {
  let left = Infinity;
  let right = -Infinity;
  let top = Infinity;
  let bottom = -Infinity;
  for (const ring of rings) {
    for (const [x, y] of ring) {
      [left, right] = [Math.min(left, x), Math.max(right, x)];
      [top, bottom] = [Math.min(top, y), Math.max(bottom, y)];
    }
  }
  return { left, right, top, bottom };
}

/** Adds whole turns to longitudes, so that Fiji or Alaska is in one piece and not at both edges of the map. */
function joinAtAntimeridian(shapes: Shape[]): void {
  for (const { kind, rings } of shapes) {
    for (const ring of rings) unwrap(ring, kind === 'area');
    const middle = middleOf(rings.slice(0, 1));
    for (const hole of rings.slice(1)) shift([hole], 360 * Math.round((middle - middleOf([hole])) / 360));
  }
  const edge = westernEdge(shapes);
  for (const { rings } of shapes) {
    const middle = middleOf(rings);
    if (middle < edge || middle > edge + 360) shift(rings, -360 * Math.floor((middle - edge) / 360));
  }
}

/** A step from 170° to -170° goes the short way, except in a ring around a pole or a box around the world. */
function unwrap(ring: Point[], isClosed: boolean): void {
  let last = ring[0]?.[0] ?? 0;
  const longitudes = ring.map(([x]) => (last = Math.abs(x - last) > 180 ? x + 360 * Math.round((last - x) / 360) : x));
  const [first = 0] = longitudes;
  if ((isClosed && Math.abs(last - first) > 180) || longitudes.every((x) => Math.abs(x - first) < 1e-6)) return;
  ring.forEach((point, index) => (point[0] = longitudes[index] ?? point[0]));
}

/** -180°, unless more than half of the world is empty somewhere else. */
function westernEdge(shapes: Shape[]): number {
  const isUsed = new Array<boolean>(360).fill(false);
  for (const { rings } of shapes) {
    const { left, right } = boundsOf(rings);
    for (let x = Math.floor(left); x <= Math.min(right, left + 360); x++) {
      isUsed[(((x + 180) % 360) + 360) % 360] = true;
    }
  }
  for (let x = 0, run = 0; x < 360; x++) {
    run = isUsed[x] ? 0 : run + 1;
    if (run > 180) return x - 180;
  }
  return -180;
}

function middleOf(rings: Point[][]): number {
  const { left, right } = boundsOf(rings);
  return (left + right) / 2;
}

function shift(rings: Point[][], degrees: number): void {
  for (const ring of rings) for (const point of ring) point[0] += degrees;
}
