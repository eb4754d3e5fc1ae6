import { Problem } from '../../base/diagnostic.js';
import { readSiteText } from '../../base/files.js';
import { asFields, type Fields } from '../../base/records.js';
import { parseData } from '../../formats/metadata/parse-data.js';
import { firstPresent, readLeniently } from './old-files.js';

/** Settings that are a program are searched and never run. This gives their text without the comment lines. */
export function readCode(root: string, files: string[]): string {
  const code = files.map((file) => readLeniently(root, file)).join('\n');
  return code.replace(/^[ \t]*(\/\/.*|\/\*[^]*?\*\/)/gm, '');
}

/** The string in `name: "…"`, `name = "…"` or `name("…")`, unless it is only a part of a longer expression. */
export function stringIn(code: string, name: string): string | undefined {
  const literal = String.raw`(["'\x60])((?:(?!\1|\$\{).)*)\1(?!\s*\+)`;
  return new RegExp(String.raw`\b${name}["']?\s*[:=(]\s*${literal}`).exec(code)?.[2];
}

/** Reads the first of these files that exists. Nothing in it is run. */
export function readSettings(root: string, names: string[]): Fields {
  const file = firstPresent(root, names);
  return asFields(file && readData(root, file));
}

/** Reads a file of YAML, TOML or JSON. */
export function readData(root: string, file: string): unknown {
  if (!/\.(ya?ml|toml|json)$/.test(file)) throw new Problem({ file, message: 'It is not YAML, TOML or JSON.' });
  try {
    const format = file.endsWith('.toml') ? 'toml' : file.endsWith('.json') ? 'json' : 'yaml';
    return parseData(format, readSiteText(root, file) ?? '', () => {});
  } catch (error) {
    throw error instanceof Problem ? new Problem(error.diagnostics.map((fault) => ({ ...fault, file }))) : error;
  }
}
