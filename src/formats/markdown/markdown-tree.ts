import type { Nodes, Parents, Root } from 'mdast';

export type Parse = (source: string) => Promise<Root>;

export interface Range {
  start: number;
  end: number;
}

/** Visits nodes in document order. A visitor returns `skip` to pass over a node's children. */
export function visitMarkdown(parent: Parents, visitor: (node: Nodes, parent: Parents) => 'skip' | void): void {
  for (const node of parent.children) {
    if (visitor(node, parent) !== 'skip' && 'children' in node) visitMarkdown(node, visitor);
  }
}

export function rangeOf({ position }: Nodes): Range | undefined {
  const start = position?.start.offset;
  const end = position?.end.offset;
  return start === undefined || end === undefined ? undefined : { start, end };
}
