import type { Element, ElementContent } from 'hast';
import { toHtml } from 'hast-util-to-html';
import type Temml from 'temml';
import { messageOf } from '../../base/diagnostic.js';
import { quote } from '../../base/wording.js';
import { element, findElements, hasClass, isTag, text, textOf, visitElements } from '../../formats/tree.js';
import { isPlainMath, sanitizeMath } from '../html/sanitize-math.js';
import { type Scope, type Step, warnAt } from '../scope.js';
import { fillReferences, tagsByLabel } from './math-references.js';

const MAX_TEX_LENGTH = 20_000;
/** In a heading or a link, later steps need to read the formula. */
const HOLDS_PROSE = /^(?:p|li|t[dh]|dd|div|blockquote|details|section)$/;
/** Posts are written for MathJax, which has these, and lets `\newcommand` take a name that is in use. */
const MATHJAX_MACROS = {
  '\\newcommand': '\\providecommand{#1}{}\\renewcommand{#1}',
  '\\DeclareMathOperator': '\\@ifstar\\declare@limits\\declare@plain',
  '\\declare@limits': '\\gdef#1{\\operatorname*{#2}}',
  '\\declare@plain': '\\gdef#1{\\operatorname{#2}}',
};
const EQNARRAY = /\\begin\{eqnarray(\*?)\}([^]*?)\\end\{eqnarray\*?\}/g;
const DEFINED_NAME = /\\(?:(?:re)?newcommand|def)\s?\{?\s?(\\[A-Za-z]+)/g;
/** What a reader copies, so it holds the author's TeX and nothing that was added. */
const ANNOTATION = /(?<=<annotation [^<>]*>)[^<]*/;

const isMath = (node: Element): boolean => node.tagName === 'code' && hasClass(node, 'language-math');

/** Turns TeX into MathML, which needs no script and no fonts. */
export const typesetMath: Step = async (tree, scope) => {
  const formulas = findElements(tree, isMath);
  if (formulas.length === 0) return;
  const tags = tagsByLabel(formulas.map((node) => textOf(node)));
  const [{ default: temml }, { raw }] = await Promise.all([import('temml'), import('hast-util-raw')]);
  // One table for the page, so that a definition holds in the formulas after it.
  const macros = { ...MATHJAX_MACROS };
  const parse = (value: string): ElementContent[] =>
    sanitizeMath(raw({ type: 'root', children: [{ type: 'raw', value }] }), scope.page.ids);

  visitElements(tree, (node, parent) => {
    const code = node.tagName === 'pre' ? node.children[0] : node;
    if (!isTag(code, 'code') || !isMath(code)) return;
    const displayMode = code !== node || hasClass(code, 'math-display');
    const tex = textOf(code).trim();
    const markup = typeset(temml, tex, { displayMode, macros, tags }, node, scope);
    if (markup === undefined) return code === node ? [text(displayMode ? `$$${tex}$$` : `$${tex}$`)] : 'skip';
    // A formula is dozens of nodes and a post can have thousands, so most are kept as text.
    const nodes: ElementContent[] =
      parent.type === 'root' || (parent.type === 'element' && HOLDS_PROSE.test(parent.tagName))
        ? [{ type: 'raw', value: isPlainMath(markup) ? markup : toHtml(parse(markup)) }]
        : parse(markup);
    return displayMode ? [element('div', { className: ['math-block'], tabIndex: 0 }, nodes)] : nodes;
  });
};

function typeset(
  temml: typeof Temml,
  tex: string,
  { tags, ...options }: Temml.Options & { tags: Map<string, string> },
  node: Element,
  scope: Scope,
): string | undefined {
  try {
    if (tex.length > MAX_TEX_LENGTH) throw new Error(`it is over ${MAX_TEX_LENGTH} characters long`);
    // As in MathJax, a definition outlasts its formula.
    const exports = [...tex.matchAll(DEFINED_NAME)].map(([, name]) => `\n\\global\\let${name}${name}`).join('');
    const filled = withoutEqnarray(fillReferences(tex, tags));
    const whole = options.displayMode && hasLooseBreak(filled) ? `\\begin{gather*}${filled}\n\\end{gather*}` : filled;
    const markup = temml.renderToString(whole + exports, {
      ...options,
      annotate: true,
      throwOnError: true,
      trust: false,
      maxSize: [50, 500],
    });
    return whole + exports === tex ? markup : markup.replace(ANNOTATION, () => toHtml(text(tex)));
  } catch (error) {
    const reason = messageOf(error)
      .trim()
      .split(/ at (?:position|end of input)|\n|\.$/)[0];
    const hint = 'Mend the TeX, or write \\$ for a plain dollar sign.';
    warnAt(node, scope, { message: `The math ${quote(tex)} is shown as text: ${reason}.`, hint });
    return undefined;
  }
}

/** MathJax has `eqnarray`, and Temml only `align`, which takes no second `&` after the relation. */
function withoutEqnarray(tex: string): string {
  return tex.replace(EQNARRAY, (_, star: string, rows: string) => {
    const aligned = rows.split('\\\\').map((row) => row.replace(/^([^&]*&[^&]*)&/, '$1 '));
    return `\\begin{align${star}}${aligned.join('\\\\')}\\end{align${star}}`;
  });
}

/** Outside an environment, Temml would run the rows together. */
function hasLooseBreak(tex: string): boolean {
  let depth = 0;
  for (const [token] of tex.matchAll(/\\(?:[a-z]+|[^])|[{}]|%.*/gi)) {
    if (/^(?:\{|\\begin|\\left)$/.test(token)) depth++;
    else if (/^(?:\}|\\end|\\right)$/.test(token)) depth--;
    else if (token === '\\\\' && depth === 0) return true;
  }
  return false;
}
