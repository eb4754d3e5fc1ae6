import { posix } from 'node:path';
import { Problem } from '../base/diagnostic.js';
import { sha256 } from '../base/hash.js';
import { lineAt } from '../base/lines.js';
import type { Theme } from './types.js';
import { hasScheme } from './urls.js';

export interface ThemeAsset {
  path: string;
  label: string;
  text: string;
}

/** Files that are added to the end of another, so that a site with its own `style.css` or `site.js` gets them too. */
const ADDITIONS = new Map([
  ['style.css', ['styles/features.css', 'custom.css']],
  ['site.js', ['code-lines.js']],
]);

const STRING = String.raw`"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'`;
const IMPORT = String.raw`@import\s*(${STRING}|url\((?:${STRING}|[^)])*\))([^;]*);`;
const CONDITIONS = /^\s*(layer(?:\([^)]*\))?)?\s*(?:supports(\((?:[^()]|\((?:[^()]|\([^()]*\))*\))*\)))?\s*([^]*)/;
/** Strings and URLs are matched too, so that an `@import` or a comment inside one is left alone. */
const CSS_TOKEN = new RegExp(String.raw`${IMPORT}|/\*[^]*?\*/|${STRING}|url\([^)"']*\)`, 'g');

/** The stylesheets and scripts at the top of `templates/`, by name, each at a path that changes with its content. */
export function assetsOf(theme: Theme, hasSearch: boolean): Map<string, ThemeAsset> {
  const assets = new Map<string, ThemeAsset>();
  const added = [...ADDITIONS.values()].flat();
  for (const [name, { label }] of theme) {
    const [, stem, extension] = /^([^/]+)\.(css|js)$/.exec(name) ?? [];
    if (!stem || added.includes(name) || (name === 'search.js' && !hasSearch)) continue;
    const names = [name, ...(ADDITIONS.get(name) ?? [])];
    const text =
      extension === 'js' ? names.flatMap((each) => theme.get(each)?.text ?? []).join('\n;') : bundle(names, theme);
    assets.set(name, { path: `/assets/${stem}.${sha256(text).slice(0, 10)}.${extension}`, label, text });
  }
  return assets;
}

/** Joins stylesheets and the theme's files that they import, without their comments, so that a page needs one request. */
function bundle(names: string[], theme: Theme): string {
  // A browser ignores an import that follows a rule, so those that remain go first.
  const imports: string[] = [];
  const inline = (name: string, parents: string[]): string => {
    const { label, text = '' } = theme.get(name) ?? {};
    return text.replace(CSS_TOKEN, (token: string, address: string, conditions: string, offset: number) => {
      if (token.startsWith('/*')) return token.startsWith('/*!') ? token : '';
      if (!token.startsWith('@import')) return token;
      const target = address.replace(/^(?:url\()?\s*["']?|["']?\s*\)?$/g, '');
      if (!target || hasScheme(target) || target.startsWith('/')) {
        imports.push(token);
        return '';
      }
      const imported = posix.join(posix.dirname(name), target);
      if (parents.includes(imported)) return '';
      if (theme.has(imported)) return underConditions(inline(imported, [...parents, imported]), conditions);
      throw new Problem({
        file: label,
        line: lineAt(text, offset),
        message: `There is no stylesheet "${target}" to import.`,
        hint: `Create templates/${imported}, or start the address with "/" for a file in public/.`,
      });
    });
  };
  const rules = names.map((name) => inline(name, [name]));
  return [...imports, ...rules].join('\n').replace(/^\s+/gm, '');
}

/** Keeps what followed the address of an import: its layer, its `supports()` and its media. */
function underConditions(rules: string, conditions: string): string {
  const [, layer, supports, media] = CONDITIONS.exec(conditions) ?? [];
  const blocks = [
    layer && `@${layer.replace(/[()]/g, ' ')}`,
    supports && `@supports ${supports}`,
    media && `@media ${media}`,
  ];
  return blocks.reduce<string>((inner, block) => (block ? `${block.trim()} {\n${inner}\n}` : inner), rules);
}
