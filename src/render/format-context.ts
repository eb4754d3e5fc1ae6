import type { FormatContext } from '../formats/format.js';
import { visitElements } from '../formats/tree.js';
import { readRawHtml } from './html/raw-html.js';
import { NO_DOCUMENT, type Page } from './scope.js';
import { Warnings } from './warnings.js';

/** What a format's reader is told of the page that it reads a file for. */
export function formatContextOf(page: Page): FormatContext {
  return {
    settings: page.settings,
    warn: (finding) => page.warnings.add(finding),
    post: page.forPlugins,
    isForTitle: page.isForTitle,
    async cleanHtml(part, warn) {
      const warnings = new Warnings();
      await readRawHtml(part, { page: { ...page, warnings }, document: NO_DOCUMENT, targets: new Map() });
      // The lines of a part are not those of the file, so no warning may name them, now or later.
      for (const { message, hint } of warnings.distinct()) warn({ message, hint });
      visitElements(part, (node) => void (node.position = undefined));
    },
  };
}
