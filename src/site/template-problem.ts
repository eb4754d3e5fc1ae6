import { messageOf, Problem } from '../base/diagnostic.js';
import { lineAt } from '../base/lines.js';
import type { ThemeFile } from './types.js';

type Explanation = { line?: number; message: string; hint: string };

/** Places an exception from Handlebars, or from a helper called on `line`, in the template that caused it. */
export function templateProblem(error: unknown, file: ThemeFile, line?: number): Problem {
  if (error instanceof Problem) return error;
  return new Problem({ file: file.label, ...explain(error, file.text, line) }, { cause: error });
}

function explain(error: unknown, text: string, callLine: number | undefined): Explanation {
  const message = messageOf(error);
  const syntaxLine = /^(?:Parse|Lexical) error on line (\d+)/.exec(message)?.[1];
  if (syntaxLine) return explainSyntax(message, text, Number(syntaxLine));

  const partial = /^The partial (.+) could not be found/.exec(message)?.[1];
  if (partial) {
    const use = [...text.matchAll(/\{\{~?>\s*["']?([^\s"'}~]+)/g)].find(([, name]) => name === partial);
    return {
      line: use ? lineAt(text, use.index) : callLine,
      message: `There is no partial "${partial}".`,
      hint: `Create templates/partials/${partial}.hbs, or correct the name.`,
    };
  }
  const helper = /^Missing helper: (".+")/.exec(message)?.[1];
  if (helper) {
    const hint = 'Correct the name, or add it to "helpers" in site.config.ts.';
    return { line: callLine, message: `There is no helper ${helper}.`, hint };
  }
  const line = error instanceof Error && 'lineNumber' in error ? Number(error.lineNumber) || callLine : callLine;
  const [, opened, closed] = /^(.+) doesn't match (.+) - \d+:\d+$/.exec(message) ?? [];
  if (opened) {
    return { line, message: `{{#${opened}}} is closed by {{/${closed}}}.`, hint: `Close it with {{/${opened}}}.` };
  }
  return { line, message: `The template failed: ${message}`, hint: 'Check this tag and any helper that it calls.' };
}

function explainSyntax(message: string, text: string, line: number): Explanation {
  const open = message.endsWith("got 'EOF'") ? unclosedBlock(text) : undefined;
  if (open) {
    const [, name] = open;
    return { line: lineAt(text, open.index), message: `{{#${name}}} is never closed.`, hint: `Add {{/${name}}}.` };
  }
  return {
    line,
    message: `The template is not valid Handlebars, near: ${message.split('\n')[1] ?? ''}`,
    hint: 'Check that each {{ has its }}, and each {{#block}} its {{/block}}.',
  };
}

/** Handlebars reports the end of the file, which is seldom near the fault. */
function unclosedBlock(text: string): RegExpExecArray | undefined {
  const open: RegExpExecArray[] = [];
  for (const tag of text.matchAll(/\{\{!--[^]*?--\}\}|\{\{~?[#/][>*]?\s*([^\s}~]+)/g)) {
    if (!tag[1]) continue;
    if (/^\{\{~?#/.test(tag[0])) open.push(tag);
    else open.pop();
  }
  return open.at(-1);
}
