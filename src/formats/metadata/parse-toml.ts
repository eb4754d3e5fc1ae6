import { createRequire } from 'node:module';
import type * as Toml from 'smol-toml';
import { messageOf, Problem } from '../../base/diagnostic.js';
import { quoteNumbers } from './quote-numbers.js';
import type { Parsed } from './repeated-keys.js';

const require = createRequire(import.meta.url);
const TOML_TOKEN =
  /"""[^]*?(?:"""|$)|'''[^]*?(?:'''|$)|"(?:\\.|[^"\\\n])*"?|'[^'\n]*'?|#.*|([=,[]\s*)(?:(\d[\w.:+-]*(?: \d[\w.:+-]*)?))?/g;

export function parseToml(text: string): Parsed {
  const toml = require('smol-toml') as typeof Toml;
  try {
    const value = toml.parse(quoteNumbers(text, TOML_TOKEN));
    // TOML itself refuses a repeated key, but not one in another letter case.
    const pairs = Object.entries(value).map(([name, item]) => ({
      name,
      written: JSON.stringify(item),
      offset: `\n${text}`.indexOf(`\n${name}`),
    }));
    return { value, pairs };
  } catch (error) {
    const reason = messageOf(error).split('\n')[0]?.replace('Invalid TOML document: ', '');
    throw new Problem({
      line: error instanceof toml.TomlError ? error.line : 1,
      message: `The metadata is not valid TOML: ${reason}.`,
      hint: 'Write each line as key = "value", with text in straight quotes.',
    });
  }
}
