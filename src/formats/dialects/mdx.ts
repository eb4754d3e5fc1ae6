import type { Format } from '../format.js';
import { format as markdown } from '../markdown/markdown.js';
import { splitFrontMatter } from '../metadata/split.js';
import { withoutComponents } from './components.js';
import { mapProseLines } from './fenced-lines.js';

const STATEMENT =
  /^(?:import\s+(?:['"{*]|[\w$]+(?:\s*,|\s+from\s+['"]))|export\s+(?:const|let|var|function|default|async|class|[{*]))/;
/** A code span is matched too, so that a comment within one is passed over. */
const COMMENT = /`[^`]*`|\{\/\*.*?(\*\/\}|$)/g;

/** MDX is read as Markdown. Its `import` and `export` statements and its comments go, and nothing is run. */
export const format: Format = {
  readMetadata: splitFrontMatter,
  withoutHidden: withoutJavaScript,
  toTree(document, context) {
    const text = withoutComponents(withoutJavaScript(document.text), (name, index) => {
      const message = `The component <${name}> is not run, so only the text within it is shown.`;
      const hint = 'Write that part in Markdown or HTML.';
      context.warn({ file: document.name, line: document.firstLine + index, message, hint });
    });
    return markdown.toTree({ ...document, text }, context);
  },
};

function withoutJavaScript(text: string): string {
  let isInStatement = false;
  let isInComment = false;
  let openBrackets = 0;
  return mapProseLines(text, (line, index, lines) => {
    if (!isInComment && !isInStatement && STATEMENT.test(line) && !lines[index - 1]?.trim()) {
      [isInStatement, openBrackets] = [true, 0];
    }
    if (isInStatement) {
      const code = line.replace(/"[^"]*"|'[^']*'|`[^`]*`/g, '');
      openBrackets += code.split(/[{([]/).length - code.split(/[})\]]/).length;
      // It ends at a blank line, unless a bracket is open and its indented body goes on.
      isInStatement = line.trim() !== '' || (openBrackets > 0 && /^[\s})\]]/.test(lines[index + 1] || ' '));
      return '';
    }
    const whole = isInComment ? `{/*${line}` : line;
    isInComment = false;
    return whole.replace(COMMENT, (found, closing?: string) => {
      if (closing === '') isInComment = true;
      return closing === undefined ? found : '';
    });
  });
}
