import type { ElementContent, Root } from 'hast';
import { drawnFigure } from '../formats/code/markup.js';
import { contentOf, element, text, visitElements } from '../formats/tree.js';
import type { PostFiles } from './files/post-files.js';
import type { Scope } from './scope.js';

export interface ReadDocument {
  tree: Root;
  scope: Scope;
}

/** One tree for the post: the main document, the others as sections, then each file that the text has not used. */
export async function joinFiles([main, ...others]: ReadDocument[], files: PostFiles): Promise<Root> {
  const { used, anchored, linked, post } = files;
  const anchorFor = (name: string): ElementContent[] =>
    linked.has(name) && !anchored.has(name) ? [element('span', { id: files.anchorOf(name) })] : [];

  const sections = others.flatMap(({ tree, scope: { document, page } }) => {
    visitElements(tree, (node) => void page.sources.set(node, document.name));
    const slot = files.slots.get(document.name);
    if (slot) Object.assign(slot, drawnFigure(document.name, contentOf(tree), files.anchorOf(document.name)));
    if (slot) return [];
    const name = element('p', { className: ['gist-file-name'] }, [document.name]);
    const properties = { className: ['gist-file'], id: files.anchorOf(document.name) };
    return element('section', properties, [name, '\n', ...contentOf(tree)]);
  });
  const attachments: ElementContent[] = [];
  for (const file of post.attachments) {
    if (used.has(file.name)) attachments.push(...anchorFor(file.name));
    else attachments.push(await files.view.show(file, { id: files.anchorOf(file.name) }));
  }
  const opening = main ? [...anchorFor(main.scope.document.name), ...contentOf(main.tree)] : [];
  return {
    type: 'root',
    children: [...opening, ...[...sections, ...attachments].flatMap((node) => [text('\n'), node])],
  };
}
