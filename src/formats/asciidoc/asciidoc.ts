import type { MemoryLogger } from '@asciidoctor/core';
import type { Root } from 'hast';
import { raw } from 'hast-util-raw';
import { toHtml } from 'hast-util-to-html';
import type { Finding } from '../../base/diagnostic.js';
import { quote } from '../../base/wording.js';
import type { Document, Format, FormatContext } from '../format.js';
import { attributeOf, findElements, hasClass } from '../tree.js';
import { withoutComments } from './comments.js';
import { checkMarkup } from './limits.js';
import { withDocument } from './load.js';
import { readAsciidocMetadata } from './metadata.js';
import { simplify } from './simplify.js';

export const format: Format = { readMetadata: readAsciidocMetadata, toTree, withoutHidden: withoutComments };

async function toTree({ name, text, firstLine }: Document, context: FormatContext): Promise<Root> {
  const warn = (finding: Finding): void =>
    context.warn({ ...finding, file: name, line: finding.line && finding.line + firstLine - 1 });
  const html = await withDocument(text, { isHeaderOnly: false }, async (document, logger) => {
    const value = String(await document.convert());
    checkMarkup(value);
    const converted = raw({ type: 'root', children: [{ type: 'raw', value }] });
    const tree: Root = converted.type === 'root' ? converted : { type: 'root', children: [converted] };
    for (const finding of [...findingsOf(logger), ...unreadIncludes(tree, text)]) warn(finding);
    simplify(tree);
    return toHtml(tree);
  });
  // A passthrough lets an author write any HTML, and it cannot be told from Asciidoctor's, so all of it is sanitised.
  const tree: Root = { type: 'root', children: [{ type: 'raw', value: html }] };
  await context.cleanHtml(tree, warn);
  return tree;
}

function findingsOf(logger: MemoryLogger): Finding[] {
  return logger
    .getMessages()
    .filter((message) => /^(?:WARN|ERROR|FATAL)/.test(message.getSeverity()))
    .map((message) => ({
      line: message.getSourceLocation()?.getLineNumber(),
      message: `Asciidoctor says: ${message.getText()}.`,
      hint: 'Check the syntax there, as the page may not show what you meant.',
    }));
}

/** In secure mode an include becomes a link, as it does on GitHub. */
function unreadIncludes(tree: Root, text: string): Finding[] {
  const lines = text.split('\n');
  return findElements(tree, (node) => node.tagName === 'a' && hasClass(node, 'include'))
    .slice(0, 50)
    .map((link) => {
      const target = attributeOf(link, 'href') ?? '';
      return {
        line: lines.findIndex((line) => line.startsWith(`include::${target}[`)) + 1 || undefined,
        message: `The include of ${quote(target)} is shown as a link, as nothing is ever included.`,
        hint: 'Paste its text here. Another file of the gist is shown below the post in any case.',
      };
    });
}
