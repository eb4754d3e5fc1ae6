import type { Element, ElementContent } from 'hast';
import { element } from '../tree.js';
import { languageOfFile } from './languages.js';

export function codeFigure(caption: (ElementContent | string)[], content: ElementContent[], id?: string): Element {
  return element('figure', { className: ['code-file'], id }, [element('figcaption', {}, caption), ...content]);
}

/** The same frame, around a table, a map or an embedded document. */
export function drawnFigure(caption: ElementContent | string, content: ElementContent[], id?: string): Element {
  return codeFigure([caption], [element('div', { className: ['drawn-file'] }, content)], id);
}

export function codeBlock(fileName: string, code: string): Element {
  const language = languageOfFile(fileName, code);
  return element('pre', {}, [element('code', { className: [`language-${language}`] }, [code])]);
}
