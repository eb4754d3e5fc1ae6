import type { Root } from 'hast';
import { all, createLowlight, type LanguageFn } from 'lowlight';
import rehypeHighlight from 'rehype-highlight';
import { VFile } from 'vfile';

type Grammar = ReturnType<LanguageFn>;
export type Highlighter = (tree: Root) => void;

const highlighters = new Map<string, Highlighter | undefined>();
let sources: [language: string, source: string][] | undefined;

/**
 * Sets a language up when it is first needed. Each has a highlighter of its own, with just the languages that it can
 * hold (HTML has CSS and JavaScript), so that its output cannot depend on what was highlighted before.
 */
export function highlighterFor(name: string): Highlighter | undefined {
  if (!highlighters.has(name)) {
    const language = resolve(name);
    highlighters.set(name, language === undefined ? undefined : createHighlighter(language, name));
  }
  return highlighters.get(name);
}

function resolve(name: string): string | undefined {
  if (Object.hasOwn(all, name)) return name;
  // Only a grammar knows its aliases, and building them all is slow. One that has this alias must spell it.
  sources ??= Object.entries(all).map(([language, define]) => [language, String(define).toLowerCase()]);
  const hasAlias = (language: string): boolean | undefined =>
    grammarOf(language)?.aliases?.some((alias) => alias.toLowerCase() === name);
  return sources.findLast(([language, source]) => source.includes(name) && hasAlias(language))?.[0];
}

function createHighlighter(language: string, alias: string): Highlighter {
  const needed = new Set([language]);
  const languages: Record<string, LanguageFn> = {};
  for (const name of needed) {
    if (!all[name]) continue;
    languages[name] = all[name];
    addSubLanguages(grammarOf(name), needed, new Set());
  }
  const transform = rehypeHighlight({ languages, aliases: { [language]: alias } });
  const file = new VFile();
  return (tree) => transform(tree, file);
}

/** A grammar is a function of highlight.js, which lowlight hands out only while it registers one. */
function grammarOf(language: string): Grammar | undefined {
  const define = all[language];
  let grammar: Grammar | undefined;
  if (define) scratch.register(language, (hljs) => (grammar = define(hljs)));
  return grammar;
}

const scratch = createLowlight();

function addSubLanguages(mode: unknown, names: Set<string>, seen: Set<unknown>): void {
  if (typeof mode !== 'object' || mode === null || seen.has(mode)) return;
  seen.add(mode);
  if ('subLanguage' in mode) for (const name of [mode.subLanguage].flat()) names.add(String(name));
  for (const value of Object.values(mode)) addSubLanguages(value, names, seen);
}
