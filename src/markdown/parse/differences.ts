import type { Root } from 'mdast';

export function parsersMayDiffer(_source: string, _tree: Root): boolean {
  return false;
}
