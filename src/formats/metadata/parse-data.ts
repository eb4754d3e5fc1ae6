import type { Finding } from '../../base/diagnostic.js';
import { checkDataDepth, checkDataSize } from './limits.js';
import { parseJson } from './parse-json.js';
import { parseToml } from './parse-toml.js';
import { parseYaml } from './parse-yaml.js';
import { checkRepeatedKeys } from './repeated-keys.js';

export type DataFormat = 'yaml' | 'toml' | 'json';

/** Keeps a number or a date as it was typed. The lines in its messages count from the start of `text`. */
export function parseData(format: DataFormat, text: string, warn: (finding: Finding) => void): unknown {
  checkDataSize(text);
  const { value, pairs } = { yaml: parseYaml, toml: parseToml, json: parseJson }[format](text, warn);
  checkDataDepth(value);
  checkRepeatedKeys(pairs, text, warn);
  return value;
}
