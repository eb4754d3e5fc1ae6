import { asciidocHeader } from './asciidoc/header.js';
import type { Format } from './format.js';
import { notebookHeader } from './notebook/header.js';

export interface FormatEntry {
  pattern: RegExp;
  /** Prose can be a post's main file, and further prose files become sections. Data is shown as a figure. */
  kind: 'prose' | 'data';
  load: () => Promise<Format>;
  /** The languages of the code fences that are drawn as a file of this format is. */
  fences?: string[];
  /** For prose that is not Markdown: its metadata as lines of "key: value", even where the file is broken. */
  header?: (source: string) => string;
}

const MARKDOWN = /\.(md|markdown|mdown|mkd|mkdn|mkdown|mdwn)$/i;

export const markdown = define(MARKDOWN, 'prose', () => import('./markdown/markdown.js'));
export const code = define(/$/, 'data', () => import('./code/code.js'));

/** A file that none of these match is code. */
const FORMATS = [
  markdown,
  define(/\.(rmd|qmd|livemd)$/i, 'prose', () => import('./dialects/chunks.js')),
  define(/\.mdx$/i, 'prose', () => import('./dialects/mdx.js')),
  define(/\.ipynb$/i, 'prose', () => import('./notebook/notebook.js'), { header: notebookHeader }),
  define(/\.(adoc|asciidoc)$/i, 'prose', () => import('./asciidoc/asciidoc.js'), { header: asciidocHeader }),
  define(/\.[ct]sv$/i, 'data', () => import('./table/table.js')),
  define(/\.(geo|topo)json$/i, 'data', () => import('./map/map.js'), { fences: ['geojson', 'topojson'] }),
];

/** GitHub renders these, and no library that would suit does. */
const GITHUB_ONLY = /\.(rst|org|textile|stl)$/i;

export function formatOf(name: string): FormatEntry {
  return FORMATS.find(({ pattern }) => pattern.test(name.trim())) ?? code;
}

export function formatOfFence(language: string): FormatEntry | undefined {
  return FORMATS.find(({ fences }) => fences?.includes(language));
}

export function isProse(name: string): boolean {
  return formatOf(name).kind === 'prose';
}

/** Markdown or one of its dialects, all of which may open with front matter. */
export function isMarkdown(name: string): boolean {
  return isProse(name) && !formatOf(name).header;
}

/** Whether a file is drawn wherever it is shown. Any other, Markdown too, is shown as source in an embed. */
export function isDrawn(name: string): boolean {
  return formatOf(name) !== code && !isMarkdown(name);
}

export function isRenderedOnlyByGitHub(name: string): boolean {
  return GITHUB_ONLY.test(name.trim());
}

/** The prose file with the lowest rank is a post's main file, so that notes in Markdown introduce a notebook. */
export function rankAsMain(name: string): number {
  return formatOf(name) === markdown || /\.rmd$/i.test(name.trim()) ? 0 : 1;
}

/** The file's metadata as text, so that a draft is known without loading its format. Markdown and data give none. */
export function headerOf(name: string, source: string): string | undefined {
  return formatOf(name).header?.(source);
}

/** A file's name without the ending that gives its format. The name of a code or data file stays whole. */
export function stemOf(name: string): string {
  return isProse(name) ? name.trim().replace(formatOf(name).pattern, '') : name.trim();
}

/** A format's module is loaded when a post first has such a file. */
function define(
  pattern: RegExp,
  kind: FormatEntry['kind'],
  load: () => Promise<{ format: Format }>,
  extras: Pick<FormatEntry, 'fences' | 'header'> = {},
): FormatEntry {
  let loaded: Promise<Format> | undefined;
  return { pattern, kind, load: () => (loaded ??= load().then(({ format }) => format)), ...extras };
}
