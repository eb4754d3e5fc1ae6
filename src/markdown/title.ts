import type { Element, ElementContent, Root, RootContent } from 'hast';
import { element, findElements, headingRank, isBlank, isTag, plainTextOf } from './tree.js';

const comparable = (title: string): string =>
  title.normalize('NFC').toLowerCase().replace(/[*_`]/g, '').replace(/\s+/g, ' ').trim();

/** Gives the post's title. A leading heading that is the title leaves the body, as the page shows it already. */
export function takeTitle(tree: Root, given: string | undefined): string | undefined {
  const heading = tree.children.find((node) => !isBlank(node) && !isBareAnchor(node));
  if (heading?.type !== 'element' || !headingRank(heading)) return given;
  const words = plainTextOf(heading);
  if (words === '' || (given !== undefined && comparable(given) !== comparable(words))) return given;
  tree.children.splice(tree.children.indexOf(heading), 1, ...remainsOf(heading));
  return given ?? words;
}

function isBareAnchor(node: RootContent): boolean {
  if (isTag(node, 'a')) return node.children.length === 0;
  return isTag(node, 'p') && node.children.every((child) => isBlank(child) || isBareAnchor(child));
}

/** Whatever a link could point at, and any pictures, such as badges. */
function remainsOf(heading: Element): ElementContent[] {
  const holdsPicture = (node: ElementContent): boolean =>
    isTag(node, 'img') || (node.type === 'element' && node.children.some(holdsPicture));
  const pictures = heading.children.filter(holdsPicture);
  const rest = element(
    'span',
    {},
    heading.children.filter((node) => !holdsPicture(node)),
  );
  const ids = [heading, ...findElements(rest, () => true)].flatMap(({ properties }) => [
    properties.id,
    properties.name,
  ]);
  const spans = ids.flatMap((id) => (id ? element('span', { id: String(id) }) : []));
  return pictures.length > 0 ? [...spans, element('p', {}, pictures)] : spans;
}
