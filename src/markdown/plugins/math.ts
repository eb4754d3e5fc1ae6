import type { Element, ElementContent } from 'hast';
import { toHtml } from 'hast-util-to-html';
import type Temml from 'temml';
import { messageOf } from '../../base/diagnostic.js';
import { quote } from '../../base/wording.js';
import { cleanGeneratedMarkup, isPlainMath } from '../html/generated.js';
import { warnAt, type Scope, type Step } from '../scope.js';
import { element, findElements, hasClass, isTag, text, textOf, visitElements } from '../tree.js';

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
const DEFINED_NAME = /\\(?:(?:re)?newcommand|def)\s?\{?\s?(\\[A-Za-z]+)/g;

const isMath = (node: Element): boolean => node.tagName === 'code' && hasClass(node, 'language-math');

/** Turns TeX into MathML, which needs no script and no fonts. */
export const typesetMath: Step = async (tree, scope) => {
  if (findElements(tree, isMath).length === 0) return;
  const [{ default: temml }, { raw }] = await Promise.all([import('temml'), import('hast-util-raw')]);
  // One table for the page, so that a definition holds in the formulas after it.
  const macros = { ...MATHJAX_MACROS };
  const parse = (value: string): ElementContent[] =>
    cleanGeneratedMarkup(raw({ type: 'root', children: [{ type: 'raw', value }] }), scope.page.ids);

  visitElements(tree, (node, parent) => {
    const code = node.tagName === 'pre' ? node.children[0] : node;
    if (!isTag(code, 'code') || !isMath(code)) return;
    const displayMode = code !== node || hasClass(code, 'math-display');
    const tex = textOf(code).trim();
    const markup = typeset(temml, tex, { displayMode, macros }, node, scope);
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
  options: Temml.Options,
  node: Element,
  scope: Scope,
): string | undefined {
  try {
    if (tex.length > MAX_TEX_LENGTH) throw new Error(`it is over ${MAX_TEX_LENGTH} characters long`);
    // As in MathJax, a definition outlasts its formula. What sees to that is taken out of the annotation again.
    const exports = [...tex.matchAll(DEFINED_NAME)].map(([, name]) => `\n\\global\\let${name}${name}`).join('');
    const markup = temml.renderToString(tex + exports, {
      ...options,
      annotate: true,
      throwOnError: true,
      trust: false,
      maxSize: [50, 500],
    });
    return exports ? markup.replace(`${exports}</annotation>`, '</annotation>') : markup;
  } catch (error) {
    const reason = messageOf(error)
      .trim()
      .split(/ at (?:position|end of input)|\n/)[0];
    const hint = 'Mend the TeX, or write \\$ for a plain dollar sign.';
    warnAt(node, scope, { message: `The math ${quote(tex)} is shown as text: ${reason}.`, hint });
    return undefined;
  }
}
