import type { Element } from 'hast';
import { parseGistReference } from '../../config/gist-url.js';
import { attributeOf, element } from '../../formats/tree.js';

/** Turns `<code data-gist-id="…">`, which the gist-embed script fills in on other blogs, into our own `<gist>`. */
export function fromGistEmbedTag(node: Element): Element | undefined {
  const address = parseGistReference(attributeOf(node, 'dataGistId')?.trim() ?? '');
  if (!address) return undefined;
  const file = attributeOf(node, 'dataGistFile') || address.file;
  const query = file ? `?${new URLSearchParams({ file }).toString()}` : '';
  const properties = {
    src: `https://gist.github.com/${address.id}${address.revision ? `/${address.revision}` : '.js'}${query}`,
    lines: attributeOf(node, 'dataGistLine'),
    mark: attributeOf(node, 'dataGistHighlightLine'),
  };
  return { ...element('gist', properties), position: node.position };
}
