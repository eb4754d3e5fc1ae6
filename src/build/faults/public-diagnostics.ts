import type { Diagnostic } from '../../base/diagnostic.js';
import { ENTRIES_FILE } from '../../config/entries.js';

const HIDDEN = {
  message: 'The details are left out, because the post is not public.',
  hint: 'A build on your own computer shows them.',
};

/** A gist's id is 20 or 32 hex digits, and a message may have cut it short. */
const HEX_ID = /[\da-f]{13,}|(?=[a-f]*\d)[\da-f]{6,}(?=…)/gi;
/** Old gists have decimal ids, which only the words before them tell from other numbers. */
const DECIMAL_ID = /\b(?:gist |gists?\/(?:[\w-]+\/)?|gist\.[\w.-]+\/(?:[\w-]+\/)?)(\d{4,})\b/gi;

/**
 * The diagnostics as anyone may read them, in an issue or a CI log. One about a hidden post loses its words. Anything
 * that may be a gist's id goes too, unless a diagnostic links to that gist, which it does only for a public one.
 */
export function publicDiagnostics(diagnostics: Diagnostic[]): Diagnostic[] {
  const publicIds = new Set(diagnostics.flatMap(({ url }) => url?.toLowerCase().split('/') ?? []));
  const texts = diagnostics.flatMap(({ post, message, hint }) => [post, message, hint]).join('\n');
  const decimalIds = new Set([...texts.matchAll(DECIMAL_ID)].map(([, id]) => id));
  const mask = (id: string): string => (publicIds.has(id.toLowerCase()) ? id : 'hidden-id');
  const clean = (text: string): string =>
    text.replace(HEX_ID, mask).replace(/\d+/g, (digits) => (decimalIds.has(digits) ? mask(digits) : digits));

  return diagnostics.map(({ severity, title, url, post, file, line, message, hint, hidden, entryLine }): Diagnostic => {
    if (hidden) {
      const entry = entryLine ? `The post on line ${entryLine} of ${ENTRIES_FILE}` : undefined;
      return { severity, hidden, url, post: entry, file: file === ENTRIES_FILE ? file : undefined, line, ...HIDDEN };
    }
    return {
      severity,
      title: title && clean(title),
      url,
      post: post && clean(post),
      file: file && clean(file),
      line,
      message: clean(message),
      hint: hint && clean(hint),
    };
  });
}
