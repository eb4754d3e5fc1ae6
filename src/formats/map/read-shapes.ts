import { feature as toGeoJson } from 'topojson-client';
import type { Topology } from 'topojson-specification';
import { asFields, type Fields, isFields } from '../../base/records.js';
import { quote, truncate } from '../../base/wording.js';
import { Unreadable } from '../format.js';
import { listOf, readJson } from '../read-json.js';

const HINT = 'Check it with a GeoJSON editor, such as geojson.io.';
const MAX_POSITIONS = 500_000;
const MAX_SHAPES = 20_000;
const MAX_DEPTH = 20;
const MAX_NAME = 100;
const NAME_KEYS = ['name', 'title', 'label', 'name_en', 'admin', 'nom', 'nombre'];

export type Point = [x: number, y: number];

/** A point, a line, or a polygon with its holes. */
export interface Shape {
  kind: 'point' | 'line' | 'area';
  rings: Point[][];
  feature: Feature;
}

/** Shared by all the shapes of one GeoJSON feature. */
export interface Feature {
  name?: string;
  properties: Fields;
}

export function readShapes(text: string): { shapes: Shape[]; isTopology: boolean } {
  const json = readJson(text, HINT);
  const reader = new ShapeReader();
  reader.read(json, { properties: {} }, 0);
  if (reader.shapes.length === 0) throw fault('It has no feature with coordinates.');
  return { shapes: reader.shapes, isTopology: isTopology(json) };
}

class ShapeReader {
  readonly shapes: Shape[] = [];
  private positions = 0;
  private arcPositions = 0;

  read(value: unknown, feature: Feature, depth: number): void {
    if (depth > MAX_DEPTH) throw fault(`Its collections are nested over ${MAX_DEPTH} deep.`);
    const readAll = (values: unknown): void => listOf(values).forEach((each) => this.read(each, feature, depth + 1));
    if (value === null || value === undefined) return; // A feature may have no place.
    if (Array.isArray(value)) return readAll(value);
    if (isTopology(value)) return readAll(Object.values(value.objects).map((object) => this.decode(value, object)));
    if (!isFields(value) || typeof value.type !== 'string') {
      throw fault('It is JSON, but has no "type" as GeoJSON does.');
    }
    const { type, coordinates } = value;
    if (type === 'FeatureCollection') return readAll(value.features);
    if (type === 'GeometryCollection') return readAll(value.geometries);
    if (type === 'Feature') return this.read(value.geometry, featureOf(value), depth + 1);
    const [, multi, single] = /^(Multi)?(Point|LineString|Polygon)$/.exec(type) ?? [];
    if (!single) throw fault(`${quote(type)} is not a type of GeoJSON.`);
    for (const part of multi ? this.list(coordinates) : [coordinates]) {
      if (this.list(part).length === 0) continue;
      const kind = single === 'Point' ? 'point' : single === 'Polygon' ? 'area' : 'line';
      const lists = kind === 'point' ? [[part]] : kind === 'line' ? [part] : this.list(part);
      const rings = lists
        .map((ring) => this.list(ring).map((each) => this.point(each)))
        .filter(({ length }) => length > 0);
      if (rings.length > 0 && this.shapes.push({ kind, rings, feature }) > MAX_SHAPES) throw tooLarge('20,000 shapes');
    }
  }

  private list(value: unknown): unknown[] {
    if (Array.isArray(value)) return value;
    throw fault('A geometry\'s "coordinates" are missing, or are not nested as its type needs.');
  }

  private point(value: unknown): Point {
    const [x, y] = this.list(value);
    if (!isCoordinate(x) || !isCoordinate(y)) {
      throw fault('A position is not a pair of numbers, [longitude, latitude].');
    }
    if (++this.positions > MAX_POSITIONS) throw tooLarge('500,000 positions');
    return [x, y];
  }

  private decode(topology: Topology, object: Topology['objects'][string]): unknown {
    try {
      // A small file can use one long arc many times, so its size is worked out before it is unpacked.
      this.arcPositions += countPositions(object, topology);
      if (this.arcPositions <= MAX_POSITIONS) return toGeoJson(topology, object);
    } catch {
      throw fault('Its TopoJSON objects refer to arcs that it does not have.');
    }
    throw tooLarge('500,000 positions');
  }
}

function countPositions(value: unknown, topology: Topology): number {
  if (typeof value === 'number') return listOf(topology.arcs[value < 0 ? ~value : value]).length;
  if (isFields(value)) return countPositions([value.geometries, value.arcs], topology);
  if (typeof value === 'string') throw new TypeError('An arc is named by its number.');
  return listOf(value).reduce<number>((sum, each) => sum + countPositions(each, topology), 0);
}

function isTopology(value: unknown): value is Topology {
  return isFields(value) && value.type === 'Topology' && isFields(value.objects);
}

function isCoordinate(value: unknown): value is number {
  return typeof value === 'number' && Math.abs(value) < 1e12;
}

function featureOf(given: Fields): Feature {
  const properties = asFields(given.properties);
  const named = new Map(Object.entries(properties).map(([key, value]) => [key.toLowerCase(), value]));
  const name = [...NAME_KEYS, ...[...named.keys()].filter((key) => /name/.test(key))]
    .map((key) => named.get(key))
    .map((value) => (typeof value === 'string' || typeof value === 'number' ? String(value) : ''))
    .find((value) => value.trim() !== '')
    ?.replace(/\s+/g, ' ')
    .trim();
  return { properties, name: name && truncate(name, MAX_NAME) };
}

function fault(message: string): Unreadable {
  return new Unreadable({ message, hint: HINT });
}

export function tooLarge(limit: string): Unreadable {
  return new Unreadable({
    message: `It is over the limit of ${limit}.`,
    hint: 'Simplify it, for example with mapshaper.',
  });
}
