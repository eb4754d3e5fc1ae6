import { nearMatch } from '../../base/near-match.js';
import { quote } from '../../base/wording.js';
import { decodeLeniently, hrefOf } from '../../config/url-path.js';
import { isMarkdown, stemOf } from '../../formats/registry.js';
import { attributeOf, visitElements } from '../../formats/tree.js';
import { sceneOfFile, sceneOfLink } from '../../posts/story/scene-name.js';
import { type Step, warnAt } from '../scope.js';
import { linksToPosts } from './gist-links.js';

/** In a story, points `[Go down](cellar)` at the page that follows from this one. A link to no scene becomes text. */
export const resolveSceneLinks: Step = (tree, scope) => {
  const { lookups, settings, gist } = scope.page;
  if (!lookups.sceneNamed || !gist) return;
  visitElements(tree, (node) => {
    const href = node.tagName === 'a' ? (attributeOf(node, 'href') ?? '') : '';
    const name = sceneOfLink(href);
    if (name === undefined) return;
    const path = lookups.sceneNamed?.(name);
    if (path !== undefined) {
      node.properties.href = hrefOf(path, settings) + (/#[^]*/.exec(href)?.[0] ?? '');
      return void linksToPosts.add(node);
    }
    const file = gist.files.find((each) => sceneOfFile(each.name) === name);
    if (file && !isMarkdown(file.name)) return;
    const scenes = gist.files.flatMap((each) => (isMarkdown(each.name) ? stemOf(each.name) : []));
    const message = `The link ${quote(decodeLeniently(href))} leads to no scene, so it is plain text.`;
    const hint = file ? 'That scene is not published: it may be a draft, or have a later date.' : hintFor(name, scenes);
    warnAt(node, scope, { message, hint });
    return node.children;
  });
};

function hintFor(name: string, scenes: string[]): string {
  const near = nearMatch(name, scenes);
  return near ? `Did you mean ${quote(near)}?` : `Add the file ${quote(`${name}.markdown`)}, or correct the link.`;
}
