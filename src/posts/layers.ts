import { lineAt } from '../base/lines.js';
import { type Fields, isFields, setField } from '../base/records.js';
import { keyOf } from '../formats/metadata/keys.js';
import type { Origin } from './post.js';

/** One source of metadata: an entry, a sidecar or front matter. */
export interface Layer {
  fields: Fields;
  file?: string;
  firstLine?: number;
  /** The text that gave `fields`, in which to find a key's line. */
  text?: string;
  isEntry?: boolean;
}

/** A key that has a value. */
export interface Setting {
  /** Lower-cased. */
  key: string;
  value: unknown;
  layer: Layer;
}

export function isBlank(value: unknown): boolean {
  return value === undefined || value === null || (typeof value === 'string' && value.trim() === '');
}

/** A field by its lower-cased name, in any letter case. */
export function fieldOf(fields: unknown, key: string): unknown {
  if (!isFields(fields)) return undefined;
  const dot = key.indexOf('.');
  if (dot !== -1) return fields[key] ?? fieldOf(fieldOf(fields, key.slice(0, dot)), key.slice(dot + 1));
  const index = indexes.get(fields) ?? indexOf(fields);
  return index.get(key);
}

const indexes = new WeakMap<Fields, Map<string, unknown>>();

function indexOf(fields: Fields): Map<string, unknown> {
  const index = new Map<string, unknown>();
  for (const name of Object.keys(fields)) if (!isBlank(fields[name])) index.set(keyOf(name), fields[name]);
  indexes.set(fields, index);
  return index;
}

/** Every value under any of the keys, the strongest first. */
export function settingsOf(layers: Layer[], keys: string[]): Setting[] {
  const settings: Setting[] = [];
  for (const layer of layers) {
    for (const key of keys) {
      const value = fieldOf(layer.fields, key);
      if (!isBlank(value)) settings.push({ key, layer, value });
    }
  }
  return settings;
}

/** For each of the keys, its strongest value that fits. */
export function strongestOfEach(
  layers: Layer[],
  keys: string[],
  fits: (setting: Setting) => boolean = () => true,
): Setting[] {
  return settingsOf(layers, keys)
    .filter(fits)
    .filter((setting, _, all) => all.find(({ key }) => key === setting.key) === setting);
}

export function originOf({ key, layer: { file, firstLine, text = '' } }: Setting): Origin {
  const name = `["']?${key.split('.').at(-1)}["']?[ \\t]*[:=]`;
  const outermost = text.search(new RegExp(`^${name}`, 'im'));
  const offset = outermost === -1 ? text.search(new RegExp(`\\b${name}`, 'i')) : outermost;
  return { file, line: firstLine && firstLine + lineAt(text, offset) - 1 };
}

export function mergeFields(layers: Layer[]): Fields {
  const merged: Fields = {};
  for (const { fields } of layers.toReversed()) {
    for (const [key, value] of Object.entries(fields)) if (!isBlank(value)) setField(merged, key, value);
  }
  return merged;
}
