import type { List, Parents, Root, Table } from 'mdast';
import remarkRehype, { defaultHandlers, type Options } from 'remark-rehype';
import type { PluggableList } from 'unified';
import { fillLabel, type Labels } from '../../config/labels.js';
import { ConversionChecks } from './conversion-checks.js';
import { visitMarkdown } from './markdown-tree.js';

/**
 * remark-rehype, set up to take linear time. As it comes, it searches a node's siblings for each list item, table row
 * and block, so that a list of 100,000 lines takes a minute.
 */
export function toHtmlTree(labels: Labels): PluggableList {
  const options: Options = {
    allowDangerousHtml: true,
    handlers: HANDLERS,
    footnoteLabel: labels.footnotes,
    footnoteBackLabel: (index, repeat) =>
      fillLabel(labels.backToReference, { number: repeat > 1 ? `${index + 1}-${repeat}` : index + 1 }),
  };
  return [remarkEmptyRoot, [remarkRehype, options]];
}

/** An empty root, in which remark-rehype's own search for definitions has nothing to walk. */
interface EmptyRoot extends Root {
  document: Root;
}

function remarkEmptyRoot(): (document: Root) => EmptyRoot {
  return (document) => ({ type: 'root', children: [], document });
}

/** A list of distinct ids that finds one at once, where remark-rehype would search it for each footnote. */
class IndexedList extends Array<string> {
  private readonly places = new Map<string, number>();

  override indexOf(id: string): number {
    for (let at = this.places.size; at < this.length; at++) this.places.set(this[at] ?? '', at);
    return this.places.get(id) ?? -1;
  }
}

/** A copy of each list with no items, in which remark-rehype finds at once whether the list is loose. */
const emptyLists = new WeakMap<Parents, List>();

const HANDLERS: Options['handlers'] = {
  root(state, root: Root | EmptyRoot) {
    const document = 'document' in root ? root.document : root;
    const checks = new ConversionChecks(state);
    visitMarkdown(document, (node) => {
      if (node.type === 'table') checks.checkTable(node);
      else if (node.type === 'footnoteReference' || node.type === 'linkReference' || node.type === 'imageReference') {
        checks.addReference(node);
      }
      if (node.type !== 'definition' && node.type !== 'footnoteDefinition') return;
      const id = node.identifier.toUpperCase();
      if (node.type === 'definition' && !state.definitionById.has(id)) state.definitionById.set(id, node);
      if (node.type === 'footnoteDefinition' && !state.footnoteById.has(id)) state.footnoteById.set(id, node);
    });
    checks.checkReferences();
    state.footnoteOrder = new IndexedList();
    // A copy of each position would be a third of the tree's memory.
    state.patch = (from, to) => void (from.position && (to.position = from.position));
    return defaultHandlers.root(state, document) as ReturnType<typeof state.one>;
  },

  listItem(state, item: List['children'][number], list) {
    if (list?.type === 'list' && !emptyLists.has(list)) {
      const spread = list.spread || list.children.some((other) => other.spread ?? other.children.length > 1);
      emptyLists.set(list, { type: 'list', spread, children: [] });
    }
    return defaultHandlers.listItem(state, item, list && (emptyLists.get(list) ?? list));
  },

  tableRow(state, row: Table['children'][number], table) {
    const heading = table?.type === 'table' ? table.children.slice(0, 1) : [];
    return defaultHandlers.tableRow(state, row, table?.type === 'table' ? { ...table, children: heading } : table);
  },
};
