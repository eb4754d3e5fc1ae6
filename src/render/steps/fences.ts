import type { Element } from 'hast';
import { quote } from '../../base/wording.js';
import { codeFigure } from '../../formats/code/markup.js';
import { attributeOf, classesOf, isTag, textOf, visitElements } from '../../formats/tree.js';
import { countLines, isPastEnd, type LineOptions, parseRanges } from '../code/line-ranges.js';
import { type Scope, type Step, warnAt } from '../scope.js';

const LANGUAGE = /^language-[{.]*([^\s{},:;=[(]*)(?::([^{]+))?/;
const TITLE = /\b(?:title|file|filename)=(?:"([^"]+)"|'([^']+)'|([^\s"'{},]+))/;
/** `{2,4-5}`, Hugo's `hl_lines=[2,"4-5"]`, and MkDocs's `hl_lines="2 4-5"`. */
const MARKED = /\{(\s*\d[\d\s,–-]*)\}|\b(?:hl_lines|highlight|mark)\s*=\s*(\[[^\]]*\]|"[^"]*"|'[^']*'|\d[\d,-]*)/;
const NUMBERED = /\b(?:showLineNumbers|linenums|linenos)\b(?!\s*=\s*["']?false)/;
const FIRST_NUMBER = /\b(?:linenostart|linenums|showLineNumbers|startLineNumber)\s*=\s*["']?(\d{1,9})/;

/** Reads what other tools let a fence say: `js{1,2}`, `rust,ignore`, `js:app.js`, `js title="app.js"`. */
export const readFenceInfo: Step = (tree, scope) => {
  visitElements(tree, (node) => {
    if (node.tagName !== 'pre') return;
    const [code] = node.children;
    if (!isTag(code, 'code')) return 'skip';
    const classes = classesOf(code);
    const written = classes.find((name) => name.startsWith('language-'));
    const [, language, suffix] = LANGUAGE.exec(written ?? `language-${attributeOf(node, 'lang') ?? ''}`) ?? [];
    const others = classes.filter((name) => name !== written);
    const className = language ? [`language-${language.toLowerCase()}`, ...others] : others;
    code.properties.className = className.length > 0 ? className : undefined;
    if (!written) delete node.properties.lang;
    code.data = { ...code.data, lines: lineOptionsOf(`${written ?? ''} ${code.data?.meta ?? ''}`, node, scope) };
    const name =
      suffix ??
      TITLE.exec(code.data?.meta ?? '')
        ?.slice(1)
        .join('');
    return name ? [codeFigure([name], [node])] : 'skip';
  });
};

function lineOptionsOf(info: string, block: Element, scope: Scope): LineOptions | undefined {
  const settings = info.replace(TITLE, '');
  const written = MARKED.exec(settings)?.slice(1).join('');
  const start = NUMBERED.test(settings) ? Number(FIRST_NUMBER.exec(settings)?.[1] ?? 1) : undefined;
  if (!written || !/\w/.test(written)) return start === undefined ? undefined : { start };
  const marked = parseRanges(written);
  const count = countLines(textOf(block));
  if (!marked || isPastEnd(marked, count)) {
    const fault = marked ? `go past the end of the block, which is line ${count}` : 'are not line numbers';
    const hint = 'Count from the first line of the block, as in {2,4-5}.';
    warnAt(block, scope, { message: `The lines to mark, ${quote(written)}, ${fault}.`, hint });
  }
  return { start, marked };
}
