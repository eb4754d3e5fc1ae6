import { createRequire } from 'node:module';
import type grayMatter from 'gray-matter';
import { type Finding, Problem } from '../../base/diagnostic.js';
import { lineAt } from '../../base/lines.js';
import { type Fields, isFields } from '../../base/records.js';
import { readFlatYaml } from './flat-yaml.js';
import { mentionsKnownKey } from './keys.js';
import { checkDataSize } from './limits.js';
import { type DataFormat, parseData } from './parse-data.js';

/** Text at the start of a file that looks like front matter. */
export interface Block {
  /** As the author named or implied it. */
  language: string;
  text: string;
  firstLine: number;
  /** The offset at which the body starts. Absent when the block is never closed. */
  end?: number;
  /** It is surely meant as metadata, so a fault in it is an error rather than a sign of prose. */
  isCertain: boolean;
}

// Editors and phones turn three hyphens into dashes.
const OPENING = /^[ \t]*(-{3,}|[–—][-–—]{0,2}|\+{3}|;{3})[ \t\xa0]*(?:([a-z]+)[ \t]*)?(?:#.*)?(?:\n|$)/i;
const CLOSINGS: Record<string, RegExp> = {
  '-': /^(?:-{3,}|[–—][-–—]{0,2}|\.{3})[ \t\xa0]*$/m,
  '+': /^[ \t]*\+{3}[ \t\xa0]*$/m,
  ';': /^;{3}[ \t\xa0]*$/m,
};
const FORMATS = new Map<string, DataFormat>([
  ['yaml', 'yaml'],
  ['yml', 'yaml'],
  ['toml', 'toml'],
  ['json', 'json'],
  ['json5', 'json'],
]);
const CODE = /^(js|javascript|ts|node|coffee|coffeescript|cson)$/;

export function findFrontMatter(source: string): Block | undefined {
  const firstCharacter = source.search(/\S/);
  if (firstCharacter === -1) return undefined;
  const start = source.lastIndexOf('\n', firstCharacter) + 1;
  const text = source.slice(start);
  const block = OPENING.test(text) ? findFenced(text) : (findObject(text) ?? findUnopened(text));
  if (!block) return undefined;
  const end = block.end === undefined ? undefined : Math.min(source.length, start + block.end);
  return { ...block, end, firstLine: block.firstLine + lineAt(source, start) - 1 };
}

function findFenced(text: string): Block | undefined {
  const [opening = '', fence = '', named] = OPENING.exec(text) ?? [];
  const kind = /[+;]/.exec(fence)?.[0] ?? '-';
  const rest = text.slice(opening.length);
  const indented = /^[ \t]/.test(opening) && kind === '-';
  const closing = (indented ? /^[ \t]*-{3,}[ \t]*$/m : CLOSINGS[kind])?.exec(rest);
  const inside = closing ? rest.slice(0, closing.index) : (rest.trimStart().split(/\n[ \t]*\n/, 1)[0] ?? '');
  const language = named?.toLowerCase() ?? { '+': 'toml', ';': 'json' }[kind] ?? 'yaml';
  const isCertain =
    (named !== undefined && (FORMATS.has(language) || CODE.test(language)) && closing !== null) ||
    mentionsKnownKey(withoutCode(inside)) ||
    /^[a-z_][\w-]*[ \t]*(?::\s|=)/.test(rest);
  if (!isCertain && (!closing || named || /[–—]/.test(fence))) return undefined;
  const end = closing ? opening.length + closing.index + closing[0].length + 1 : undefined;
  return { language, text: kind === ';' ? braced(inside) : inside, firstLine: 2, end, isCertain };
}

/** A post that opens with a rule may well show metadata in a code block before the next one. */
function withoutCode(text: string): string {
  return text.split(/^(?:```|~~~)/m, 1)[0] ?? '';
}

/** Cabin's and Hugo's form. */
function findObject(text: string): Block | undefined {
  if (!/^[ \t]*\{\s*(?:\}|\/[/*]|["'“]?[\w$-]+["'”]?\s*:)/.test(text)) return undefined;
  let depth = 0;
  for (const token of text.matchAll(/"(?:\\.|[^"\\\n])*"?|'(?:\\.|[^'\\\n])*'?|\/\/.*|\/\*[^]*?(?:\*\/|$)|[{}]/g)) {
    if (token[0] === '{') depth++;
    if (token[0] !== '}' || --depth > 0) continue;
    const inside = text.slice(0, token.index + 1);
    const lineEnd = /^[ \t;]*(?:\n|$)/.exec(text.slice(inside.length))?.[0];
    if (lineEnd === undefined && !inside.includes('\n')) return undefined;
    const end = inside.length + (lineEnd?.length ?? 0);
    return {
      language: 'json',
      text: inside,
      firstLine: 1,
      end,
      isCertain: mentionsKnownKey(inside) || /^\s*\{\s*\n/.test(inside),
    };
  }
  const inside = text.split(/\n[ \t]*\n/, 1)[0] ?? '';
  return mentionsKnownKey(inside) ? { language: 'json', text: inside, firstLine: 1, isCertain: true } : undefined;
}

/** Hexo's form, with no opening fence. */
function findUnopened(text: string): Block | undefined {
  if (!/^"?[\w-]+"?[ \t]*:/.test(text)) return undefined;
  const closing = /\n(?:(-{3,}|;{3})[ \t]*|[ \t]*)(?:\n|$)/.exec(text);
  const inside = text.slice(0, closing?.index);
  if (!closing?.[1] || !/^"?(?:title|date)"?[ \t]*:/im.test(inside)) return undefined;
  const isJson = closing[1] === ';;;';
  const end = closing.index + closing[0].length;
  return {
    language: isJson ? 'json' : 'yaml',
    text: isJson ? braced(inside) : inside,
    firstLine: 1,
    end,
    isCertain: true,
  };
}

function braced(json: string): string {
  return json.trimStart().startsWith('{') ? json : `{${json}\n}`;
}

/** The block's keys, or `undefined` where it turns out to be part of the body. Lines count from the block's first. */
export function readFrontMatter(block: Block, warn: (finding: Finding) => void): Fields | undefined {
  if (block.end === undefined) {
    const hint = 'End it with a line that matches its opening, such as "---".';
    throw new Problem({ line: 1, message: 'The front matter is never closed.', hint });
  }
  if (block.text.trim() === '') return {};
  let data: unknown;
  try {
    data = parseBlock(block, warn);
  } catch (error) {
    if (block.isCertain || !(error instanceof Problem)) throw error;
    return undefined;
  }
  if (isFields(data) && Object.keys(data).length === 0 && block.language === 'yaml') return undefined;
  // A sentence with a colon in it is valid YAML too.
  const isProse = (key: string): boolean => /\s/.test(key) || /^[ \t]*\n/.test(block.text);
  if (isFields(data)) return block.isCertain || !Object.keys(data).some(isProse) ? data : undefined;
  if (!block.isCertain) return undefined;
  const hint = 'Write each line as "key: value", with a plain space after the colon.';
  throw new Problem({ line: 1, message: 'The front matter does not hold keys and values.', hint });
}

function parseBlock({ language, text }: Block, warn: (finding: Finding) => void): unknown {
  const format = FORMATS.get(language);
  if (!format) {
    const reason = CODE.test(language) ? 'is code, and a post is never run' : 'cannot be read';
    throw new Problem({ line: 0, message: `Front matter in "${language}" ${reason}.`, hint: 'Write it as YAML.' });
  }
  checkDataSize(text);
  const flat = format === 'yaml' && readFlatYaml(text);
  if (flat) return flat;
  const matter = createRequire(import.meta.url)('gray-matter') as typeof grayMatter;
  // Options turn off gray-matter's cache. It would end the block at any line that starts with its delimiter,
  // so it gets one that decoded text cannot hold.
  const engines = { [format]: (source: string) => parseData(format, source.slice(1), warn) as object };
  return matter(`\0${format}\n${text}\n\0`, { delimiters: '\0', engines }).data;
}
