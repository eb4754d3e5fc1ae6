import { slug } from 'github-slugger';
import type { Element } from 'hast';
import { decodeLeniently } from '../../config/url-path.js';
import {
  attributeOf,
  element,
  findElements,
  headingRank,
  isFootnoteMark,
  textOf,
  visitElements,
} from '../../formats/tree.js';
import { IdRegistry } from '../id-registry.js';
import type { Step } from '../scope.js';

/** GitHub puts this before every id, and its script hides that from links. */
export const GITHUB_PREFIX = /^user-content-/;
const ID_REFERENCES = ['ariaDescribedBy', 'ariaLabelledBy', 'headers', 'htmlFor'];

/**
 * Gives headings GitHub's ids, and makes every id unique on the page. Where two clash, one that the author chose with
 * `{#id}` wins, and then a heading's.
 */
export const assignIds: Step = (tree, { page, targets }) => {
  const slugs = new IdRegistry();
  const named: Element[] = [];
  const referring: Element[] = [];
  const aliases = new Map<string, Element>();
  const formerIds = new Map<Element, string>();
  const claim = (written: string): string => {
    const id = page.ids.claim(written.replace(GITHUB_PREFIX, '').replace(/\s/g, '-') || 'section');
    if (!targets.has(written)) targets.set(written, id);
    return id;
  };

  const chosen = new Set(findElements(tree, ({ properties }) => properties.dataIdText !== undefined));
  for (const { properties } of chosen) properties.id = claim(String(properties.id));

  visitElements(tree, (node) => {
    const { properties } = node;
    if ((properties.id && !chosen.has(node)) || (node.tagName === 'a' && properties.name)) named.push(node);
    if (ID_REFERENCES.some((name) => properties[name])) referring.push(node);
    // Definitions within an SVG are used by ids in its attributes, which cannot all be followed.
    if (node.tagName === 'svg') return 'skip';
    if (!headingRank(node) || properties.id === 'footnote-label') return;
    const words = textOf(node) + (attributeOf(node, 'dataIdText') ?? '');
    const onGitHub = slugs.claim(slug(words.replace(/^\n\s*|\n\s*$/g, '')));
    delete properties.dataIdText;
    // GitHub shows `{#id}` as a part of the heading, and links to the id that it makes of both must go on working.
    if (chosen.has(node)) formerIds.set(node, claim(onGitHub));
    else if (properties.id) aliases.set(onGitHub, node);
    else properties.id = claim(onGitHub);
  });

  for (const [heading, id] of formerIds) heading.children.unshift(element('span', { id }));
  for (const node of named) {
    const id = attributeOf(node, 'id');
    const name = node.tagName === 'a' ? attributeOf(node, 'name') : undefined;
    const isFootnote = isFootnoteMark(node) || id?.startsWith('user-content-fn-');
    if (id) node.properties.id = claim(isFootnote ? decodeLeniently(id) : id);
    if (name) node.properties.name = name === id ? undefined : claim(name);
  }
  for (const [alias, { properties }] of aliases) if (!targets.has(alias)) targets.set(alias, String(properties.id));

  for (const { properties } of referring) {
    for (const name of ID_REFERENCES) {
      const ids = [properties[name] ?? []].flat().flatMap((id) => targets.get(String(id)) ?? []);
      properties[name] = ids.length > 0 ? ids : undefined;
    }
  }
};
