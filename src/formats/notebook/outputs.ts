import type { Element, ElementContent } from 'hast';
import { Problem } from '../../base/diagnostic.js';
import { asFields, type Fields, isFields } from '../../base/records.js';
import { listOf } from '../read-json.js';
import { element, findElements, textOf } from '../tree.js';
import type { CellReader } from './cell-reader.js';
import { outputText } from './output-text.js';
import { pictureIn } from './pictures.js';
import { joinLines } from './read-notebook.js';

/** Format 3 has a short key for each type, on the output itself. */
const SHORT_KEYS = {
  text: 'text/plain',
  html: 'text/html',
  markdown: 'text/markdown',
  latex: 'text/latex',
  svg: 'image/svg+xml',
  png: 'image/png',
  jpeg: 'image/jpeg',
  javascript: 'application/javascript',
};
/** What Python prints for an object that has nothing to say as text, such as `<IPython.core.display.HTML object>`. */
const PLACEHOLDER = /^<(?:IPython\.[\w.]+|[\w.]+(?= (?:object )?at 0x))(?: object)?(?: at 0x[\da-f]+)?>$/i;
/** HTML that makes sense only with its styles or scripts: from xarray, scikit-learn, folium and old widgets. */
const NEEDS_JUPYTER = /-text-repr-fallback|Make this Notebook Trusted|Failed to display Jupyter Widget/;
/** R writes a vector as a list that only its own styles put on one line. */
const R_VECTOR = /^\s*(?:<style>[^<]*<\/style>\s*)?<[od]l class="?(?:list|dl)-(?:inline|horizontal)/;
const EMBEDDED_DATA = /;base64,[^"']*/g;
/** What stands in a chart's place until its script has run, such as "Loading BokehJS ...". */
const WAITING = /^.{0,40}\bloading\b.{0,80}$/is;
/** Without their script these do nothing, as in matplotlib's animation player and Colab's upload button. */
const CONTROLS = /<(?:form|input)\b/i;
/** Styles, and the empty block that a finished progress bar leaves. */
const SHOWS_NOTHING = /^\s*(?:<(?:style|link)|<(pre|div)\b[^<>]*>\s*<\/\1>\s*$)/i;
/** A plot is often black on nothing. A feed reader has no stylesheet, and may be dark. */
const WHITE_BACKGROUND = 'background:#fff';

/** A cell's outputs, each in the richest of its forms that needs no script. */
export async function showOutputs(outputs: Fields[], reader: CellReader): Promise<ElementContent[]> {
  const shown: ElementContent[][] = [];
  for (const output of joinStreams(outputs)) {
    if (output.output_type === 'stream') {
      shown.push(outputText(joinLines(output.text), reader, streamOf(output) === 'stderr' ? 'cell-stderr' : undefined));
    } else if (output.output_type === 'error' || output.output_type === 'pyerr') {
      const traceback = listOf(output.traceback).map(joinLines).join('\n');
      shown.push(
        outputText(traceback || `${joinLines(output.ename)}: ${joinLines(output.evalue)}`, reader, 'cell-error'),
      );
    } else shown.push(await showBundle(bundleOf(output), asFields(output.metadata), reader));
  }
  return shown.flat();
}

/** A program's printing is saved in pieces, as it came. */
function joinStreams(outputs: Fields[]): Fields[] {
  const joined: Fields[] = [];
  for (const output of outputs) {
    const last = joined.at(-1);
    if (output.output_type === 'stream' && last?.output_type === 'stream' && streamOf(last) === streamOf(output)) {
      last.text = joinLines(last.text) + joinLines(output.text);
    } else joined.push({ ...output });
  }
  return joined;
}

function streamOf(output: Fields): unknown {
  return output.name ?? output.stream;
}

function bundleOf(output: Fields): Fields {
  if (isFields(output.data)) return output.data;
  const present = Object.entries(SHORT_KEYS).filter(([key]) => key in output);
  return Object.fromEntries(present.map(([key, type]) => [type, output[key]]));
}

async function showBundle(bundle: Fields, metadata: Fields, reader: CellReader): Promise<ElementContent[]> {
  const html = joinLines(bundle['text/html']);
  const picture = showPicture(/^\s*<svg\s[^]*<\/svg>\s*$/.test(html) ? { 'image/svg+xml': html } : bundle, metadata);
  if (R_VECTOR.test(html) && bundle['text/plain']) return outputText(joinLines(bundle['text/plain']), reader);
  const hasScript = /<script|<iframe/i.test(html);
  const rich =
    (picture && hasScript ? undefined : await showHtml(html, hasScript, reader)) ??
    (await showMarkdown(joinLines(bundle['text/markdown']), reader)) ??
    (await showLatex(joinLines(bundle['text/latex']), reader)) ??
    picture;
  if (rich) return rich;
  const plain = joinLines(bundle['text/plain']).trimEnd();
  if (plain && !PLACEHOLDER.test(plain)) return showJson(bundle, reader) ?? outputText(plain, reader);
  const source = joinLines(bundle['text/markdown'] ?? bundle['text/latex']);
  if (source) return outputText(source, reader);
  const others = Object.keys(bundle).filter((type) => type !== 'text/plain');
  if (others.length === 0) return outputText(plain, reader);
  const isEmpty = others.length === 1 && !hasScript && SHOWS_NOTHING.test(html);
  const note = element('p', { className: ['cell-note'] }, [reader.context.settings.labels.interactiveOutput]);
  return showJson(bundle, reader) ?? (isEmpty ? [] : [note]);
}

function showPicture(bundle: Fields, metadata: Fields): Element[] | undefined {
  const picture = pictureIn(bundle);
  if (!picture) return undefined;
  // A picture for a dense screen says how wide it is meant to be.
  const { width, alt } = asFields(metadata[picture.type] ?? metadata[picture.type.replace('image/', '')]);
  const image = element('img', {
    src: picture.url,
    style: WHITE_BACKGROUND,
    width: Math.round(typeof width === 'number' ? width : Number(joinLines(width))) || undefined,
    alt: joinLines(alt) || undefined,
  });
  return [element('p', { className: ['cell-picture'] }, [image])];
}

async function showHtml(html: string, hasScript: boolean, reader: CellReader): Promise<ElementContent[] | undefined> {
  if (!html || NEEDS_JUPYTER.test(html) || !reader.budget.spendOnOutput(html.replace(EMBEDDED_DATA, '').length)) {
    return undefined;
  }
  try {
    const holder = element('div', {}, await reader.html(html));
    const hasContent = findElements(holder, showsWithoutWords).length > 0;
    const words = textOf(holder).trim();
    const needsScript = hasScript && (WAITING.test(words) || CONTROLS.test(html));
    return hasContent || (words && !needsScript) ? [holder] : undefined;
  } catch (error) {
    if (error instanceof Problem) return undefined; // It is nested too deeply, and its plain text will do.
    throw error;
  }
}

/** The sanitiser has run, so a script is left only on a site that trusts its gists, and a frame also as a video. */
function showsWithoutWords({ tagName, properties }: Element): boolean {
  return (
    /^(?:table|video|audio|iframe|script|svg|progress|a)$/.test(tagName) ||
    (tagName === 'img' && Boolean(properties.src))
  );
}

async function showMarkdown(text: string, reader: CellReader): Promise<ElementContent[] | undefined> {
  return text.trim() && reader.budget.spendOnOutput(text.length) ? reader.markdown(text) : undefined;
}

/** Only math can be typeset. For a LaTeX table or list, the plain text is shown. */
async function showLatex(latex: string, reader: CellReader): Promise<ElementContent[] | undefined> {
  if (!/\$|\\begin\{|\\\[/.test(latex) || /\\begin\{(?:tabular|table|itemize|enumerate|description)/.test(latex)) {
    return undefined;
  }
  const [, inline, bracketed] = /^(?:\$([^$]+)\$|\\\[([^$]+)\\\])$/.exec(latex.trim()) ?? [];
  const whole = inline ?? bracketed;
  return showMarkdown((whole ? `$$${whole}$$` : latex).replace(/\n\s*\n/g, '\n'), reader);
}

function showJson(bundle: Fields, reader: CellReader): Element[] | undefined {
  if (bundle['application/json'] === undefined) return undefined;
  try {
    return outputText(JSON.stringify(bundle['application/json'], null, 2), reader);
  } catch {
    return undefined; // It is nested too deeply to write out.
  }
}
