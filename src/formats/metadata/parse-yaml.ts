import { createRequire } from 'node:module';
import type * as Yaml from 'yaml';
import { type Finding, messageOf, Problem } from '../../base/diagnostic.js';
import { lineAt } from '../../base/lines.js';
import { quote } from '../../base/wording.js';
import { MAX_DEPTH, tooDeep } from './limits.js';
import { isRCode, R_TAGS, withoutInlineR } from './r-code.js';
import type { Pair, Parsed } from './repeated-keys.js';
import { dropForeignValues } from './yaml-tags.js';

const require = createRequire(import.meta.url);
/** A gist-txt story writes `init: !!js/function …`. That is read as text, and no other key may have the tag. */
const JS_FUNCTION: Yaml.ScalarTag = { tag: 'tag:yaml.org,2002:js/function', resolve: (code) => code };

export function parseYaml(written: string, warn: (finding: Finding) => void): Parsed {
  // Text copied from a web page has no-break spaces, which YAML does not take for spaces.
  const text = withoutInlineR(written).replace(/^[ \xa0\u200b]*(?:(?:-|[\w-]+:)[ \xa0]+)?/gm, (lead) =>
    lead.replaceAll('\u200b', '').replaceAll('\xa0', ' '),
  );
  const yaml = require('yaml') as typeof Yaml;
  checkYamlDepth(text, yaml);
  const document = yaml.parseDocument(text, {
    uniqueKeys: false,
    merge: true,
    prettyErrors: false,
    logLevel: 'error',
    customTags: [...R_TAGS, JS_FUNCTION],
  });
  dropForeignValues(document, yaml, (tag, offset) => {
    if (R_TAGS.some((each) => each.tag === tag)) return;
    const message = `The YAML tag ${quote(tag)} is unknown, so the key that holds it is left empty.`;
    warn({ line: lineAt(text, offset), message, hint: 'If the value is text, put it in quotes.' });
  });
  const fault = document.errors[0] ?? document.warnings.find(({ code }) => code === 'TAG_RESOLVE_FAILED');
  if (fault) throw yamlProblem(fault.message, text, lineAt(text, Math.min(fault.pos[0], text.trimEnd().length)));
  yaml.visit(document, {
    Scalar(position, node, path) {
      if (node.tag === JS_FUNCTION.tag && String(path.findLast(yaml.isPair)?.key) !== 'init') {
        throw yamlProblem(`Unresolved tag: ${node.tag}`, text, lineAt(text, node.range?.[0] ?? 0));
      }
      if (position !== 'key' && isRCode(node, String(path.findLast(yaml.isPair)?.key))) return void (node.value = null);
      if (position === 'key' || node.type !== 'PLAIN') return;
      const parent = path.at(-1);
      const key = yaml.isPair(parent) ? String(parent.key) : undefined;
      const owner = String(path.findLast(yaml.isPair)?.key);
      if (/^\S/.test(node.comment ?? '') && /^(title|description|summary|tags?)$/i.test(owner)) {
        warn({
          line: lineAt(text, node.range?.[0] ?? 0),
          message: `YAML takes ${quote(`#${node.comment}`)} for a comment, so it is no part of "${owner}".`,
          hint: 'Put the whole value in quotes, or for a comment put a space after the #.',
        });
      }
      const isOff = node.value === null || (node.value === false && key?.toLowerCase() !== 'title');
      if (!(isOff && key) && node.source && String(node.value) !== node.source) node.value = node.source;
      else if (node.value === null && node.source === 'null' && !key) node.value = node.source;
    },
  });
  try {
    return { value: document.toJS() as unknown, pairs: yamlPairs(document, text, yaml) };
  } catch (error) {
    throw yamlProblem(messageOf(error), text, lineAt(text, Math.max(0, text.indexOf(': *'))));
  }
}

/** Building a document recurses, and Node does not always survive a stack that overflows there. */
function checkYamlDepth(text: string, yaml: typeof Yaml): void {
  if ((text.match(/[[{?:-]/g)?.length ?? 0) <= MAX_DEPTH) return;
  const parser = new yaml.Parser();
  for (const lexeme of new yaml.Lexer().lex(text)) {
    Array.from(parser.next(lexeme));
    if (parser.stack.length > MAX_DEPTH + 2) throw tooDeep();
  }
}

function yamlPairs({ contents }: Yaml.Document.Parsed, text: string, yaml: typeof Yaml): Pair[] {
  if (!yaml.isMap(contents)) return [];
  return contents.items.flatMap(({ key, value }) => {
    if (!yaml.isScalar(key)) return [];
    const written = value?.range ? text.slice(value.range[0], value.range[1]) : '';
    return { name: String(key.value), written, offset: key.range?.[0] ?? 0 };
  });
}

function yamlProblem(reason: string, text: string, line: number): Problem {
  const written = text.split('\n')[line - 1] ?? '';
  const [, key, value] = /^\s*([\w-]+): +(\S.*)$/.exec(written) ?? [];
  let hint = 'Write each line as "key: value", and put a value in quotes if it has a colon or starts with a symbol.';
  if (/^ *\t/.test(written)) hint = 'Indent with spaces, not tabs.';
  else if (/^ +[\w-]+: /.test(text.split('\n')[line] ?? '')) hint = 'Start each key at the beginning of its line.';
  else if (/^(tags?|categor(y|ies))$/i.test(key ?? '')) hint = `Write a list, with no #: ${key}: [one, "two: words"]`;
  else if (value && !/^["']/.test(value)) hint = `Put the value in quotes: ${key}: ${quote(value.trim())}`;
  else if (value) hint = 'Close the quotes at the end of the value, and use the other kind of quote inside it.';
  return new Problem({ line, message: `The metadata is not valid YAML: ${reason.split('\n')[0]}.`, hint });
}
