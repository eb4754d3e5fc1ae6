import type { FootnoteReference, ImageReference, LinkReference, Nodes, Table } from 'mdast';
import type { defaultHandlers } from 'remark-rehype';
import { Problem } from '../../base/diagnostic.js';
import { quote } from '../../base/wording.js';

type State = Parameters<typeof defaultHandlers.root>[0];

// Without these, a few kilobytes of Markdown could make gigabytes of HTML.
const MAX_MISSING_CELLS = 200_000;
const MAX_REFERENCED_LENGTH = 20 * 1024 ** 2;

/** Watches one document for what the change to HTML would silently drop, or multiply beyond reason. */
export class ConversionChecks {
  private missingCells = 0;
  private readonly links: (LinkReference | ImageReference)[] = [];
  private readonly footnotes = new Set<string>();

  constructor(private readonly state: State) {}

  checkTable(table: Table): void {
    const width = table.align?.length ?? 0;
    for (const row of width > 0 ? table.children : []) {
      this.missingCells += Math.max(0, width - row.children.length);
      if (row.children.some((cell, index) => index >= width && cell.children.length > 0)) {
        const hint = 'Add a column, or write \\| for a bar within a cell, even in `code`.';
        this.warn(row, 'A table row has more cells than the heading, so the last were left out.', hint);
      }
    }
    if (this.missingCells > MAX_MISSING_CELLS) {
      const message = `Its table rows lack more than the limit of ${MAX_MISSING_CELLS} cells.`;
      throw this.refusal(table, message, 'End the table with a blank line, or give it fewer columns.');
    }
  }

  addReference(node: FootnoteReference | LinkReference | ImageReference): void {
    if (node.type === 'footnoteReference') this.footnotes.add(node.identifier.toUpperCase());
    else this.links.push(node);
  }

  /** To be called once all the definitions are known. */
  checkReferences(): void {
    for (const [id, note] of this.state.footnoteById) {
      if (this.footnotes.has(id)) continue;
      const mark = quote(`[^${note.label ?? note.identifier}]`);
      this.warn(note, `Nothing refers to the footnote ${mark}, so it was left out.`, `Put ${mark} in the text.`);
    }
    let length = 0;
    for (const link of this.links) {
      const definition = this.state.definitionById.get(link.identifier.toUpperCase());
      length += (definition?.url.length ?? 0) + (definition?.title?.length ?? 0);
      if (length > MAX_REFERENCED_LENGTH) {
        const message = 'Its reference links come to more than the limit of 20 MB of URLs.';
        throw this.refusal(link, message, 'Put a picture in the gist as a file, and not as a data: URL.');
      }
    }
  }

  private warn({ position }: Nodes, message: string, hint: string): void {
    const warning = this.state.options.file?.message(message, position);
    if (warning) warning.note = hint;
  }

  private refusal({ position }: Nodes, message: string, hint: string): Problem {
    return new Problem({ file: this.state.options.file?.path, line: position?.start.line, message, hint });
  }
}
