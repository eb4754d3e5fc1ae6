import type { Nodes, Root, RootContent } from 'mdast';
import { parsersMayDiffer } from './differences.js';
import { type Parse, rangeOf, visitMarkdown } from './markdown-tree.js';

/** Blocks that no Markdown around them can affect, other than by its definitions. */
interface Section {
  offset: number;
  line: number;
  children: RootContent[];
}

/**
 * Has the reference parse again just the sections of satteri's tree on which the two may differ. The reference needs
 * half a minute and a gigabyte for the largest post, which one odd line should not cost.
 */
export async function reparseOddSections(source: string, tree: Root, reference: Parse): Promise<Root> {
  const definitions = definitionsOf(tree);
  const sections = sectionsOf(source, tree);
  for (const [index, section] of sections.entries()) {
    const text = source.slice(section.offset, sections[index + 1]?.offset);
    const before: Root = { type: 'root', children: section.children };
    if (!parsersMayDiffer(source, before, text)) continue;
    const after = await parseSection(text, section, definitions, reference);
    if ([...definitionsOf(after)].join() !== [...definitionsOf(before)].join()) return reference(source);
    if (index < sections.length - 1 && endsInOpenBlock(after, text, section)) return reference(source);
    section.children = after.children;
  }
  return { ...tree, children: sections.flatMap(({ children }) => children) };
}

function sectionsOf(source: string, tree: Root): Section[] {
  const sections: Section[] = [{ offset: 0, line: 1, children: [] }];
  for (const node of tree.children) {
    const offset = rangeOf(node)?.start ?? 0;
    if (/^\n\n[\p{L}#]/u.test(source.slice(offset - 2, offset + 1))) {
      sections.push({ offset, line: node.position?.start.line ?? 1, children: [] });
    }
    sections.at(-1)?.children.push(node);
  }
  return sections;
}

async function parseSection(text: string, section: Section, definitions: Set<string>, reference: Parse): Promise<Root> {
  const labels = new Set(text.match(/\[(?:[^[\]\\]|\\[^]){1,999}\]/g)?.map((label) => labelKey(label.slice(1, -1))));
  const stubs = [...labels].filter((label) => definitions.has(label)).map((label) => `[${label}]: x\n\n`);
  const prelude = stubs.length > 0 ? `${stubs.join('')}***\n\n` : '';
  const tree = await reference(prelude + text);
  tree.children = tree.children.filter((node) => (rangeOf(node)?.start ?? 0) >= prelude.length);
  const lines = section.line - prelude.split('\n').length;
  const move = (point: NonNullable<Nodes['position']>['start']): typeof point => ({
    ...point,
    line: point.line + lines,
    offset: (point.offset ?? 0) + section.offset - prelude.length,
  });
  visitMarkdown(tree, (node) => {
    node.position &&= { start: move(node.position.start), end: move(node.position.end) };
  });
  return tree;
}

/** Code or HTML that reaches the blank line at the end of a section might have gone on past it. */
function endsInOpenBlock(node: Nodes | undefined, text: string, section: Section): boolean {
  if (!node) return false;
  if ('children' in node) return endsInOpenBlock(node.children.at(-1), text, section);
  return (rangeOf(node)?.end ?? 0) >= section.offset + text.length - 1;
}

function definitionsOf(tree: Root): Set<string> {
  const labels = new Set<string>();
  visitMarkdown(tree, (node) => {
    if (node.type === 'definition') labels.add(labelKey(node.identifier));
    if (node.type === 'footnoteDefinition') labels.add(labelKey(`^${node.identifier}`));
    if (node.type === 'paragraph') return 'skip';
  });
  return labels;
}

/** Labels match whatever their letter case and spacing, and whichever quote they are wrapped in. */
function labelKey(label: string): string {
  return label
    .replace(/\n[ \t>]*/g, ' ')
    .replace(/[ \t]+/g, ' ')
    .replace(/^ | $/g, '')
    .toLowerCase()
    .toUpperCase();
}
