import type { ElementContent, Root } from 'hast';
import { type Finding, Problem } from '../../base/diagnostic.js';
import type { FormatContext } from '../format.js';
import { format as markdown } from '../markdown/markdown.js';
import { contentOf, visitElements } from '../tree.js';
import type { Budget } from './budget.js';
import { findJupyterMath } from './jupyter-math.js';
import { inCell } from './metadata.js';

const FOOTNOTE_ID = /^#?user-content-fn(?:ref)?-/;

/** Reads the Markdown and the HTML of one cell and its outputs. */
export class CellReader {
  constructor(
    private readonly name: string,
    private readonly index: number,
    readonly context: FormatContext,
    readonly budget: Budget,
  ) {}

  warn = (finding: Finding): void => this.context.warn(inCell(this.name, this.index)(finding));

  async markdown(text: string): Promise<ElementContent[]> {
    const context = { ...this.context, warn: this.warn, findMath: findJupyterMath };
    try {
      const tree = await markdown.toTree({ name: this.name, text, firstLine: 1 }, context);
      if (text.includes('[^')) this.setFootnotesApart(tree);
      return await this.clean(tree);
    } catch (error) {
      throw error instanceof Problem ? new Problem(error.diagnostics.map(inCell(this.name, this.index))) : error;
    }
  }

  html(value: string): Promise<ElementContent[]> {
    return this.clean({ type: 'root', children: [{ type: 'raw', value }] });
  }

  /** Each cell has its own footnotes, so two cells may both have a `[^1]`. */
  private setFootnotesApart(tree: Root): void {
    visitElements(tree, ({ properties }) => {
      for (const name of ['id', 'href']) {
        const value = properties[name];
        if (typeof value === 'string') properties[name] = value.replace(FOOTNOTE_ID, `$&cell${this.index + 1}-`);
      }
    });
  }

  /** Most notebooks have styles and scripts that a library wrote, so their removal is no cause for a warning. */
  private async clean(tree: Root): Promise<ElementContent[]> {
    await this.context.cleanHtml(tree, () => {});
    return contentOf(tree);
  }
}
