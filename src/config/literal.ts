import { createRequire } from 'node:module';
import type * as Json5 from 'json5';

const COMMENTS = String.raw`(?:\s|//[^\n]*\n|/\*(?:[^*]|\*(?!/))*\*/)*`;
const IMPORT = String.raw`import\s+(?:type\s+)?\{[\w\s,]*\}\s*from\s*['"]gistblog['"];?`;
const OPENING = new RegExp(
  String.raw`^${COMMENTS}(?:(${IMPORT})${COMMENTS})?export\s+default\s+(defineConfig\()?(?=\{)`,
);

/** The settings of a config file that is nothing but data, which needs no compiler. Else `undefined`. */
export function readLiteralConfig(source: string): unknown {
  const [opening, imported, call] = OPENING.exec(source) ?? [];
  const end = source.lastIndexOf('}') + 1;
  const ending = call ? /^\s*\)\s*;?\s*$/ : /^\s*(?:satisfies SiteConfig)?;?\s*$/;
  if (!opening || !ending.test(source.slice(end)) || (call && !imported?.includes('defineConfig'))) return undefined;
  try {
    return (createRequire(import.meta.url)('json5') as typeof Json5).parse<unknown>(source.slice(opening.length, end));
  } catch {
    return undefined;
  }
}
