import { decodeHTMLAttribute } from 'entities';
import { classifyCharacters } from '../../formats/markdown/character-kinds.js';
import { visitMarkdown } from '../../formats/markdown/markdown-tree.js';
import { parseWithinLimits } from '../../formats/markdown/nesting.js';
import { withoutNotes } from '../../formats/markdown/notes.js';
import { parseQuickly } from '../../formats/markdown/parsers.js';
import { findWikiLinks } from '../../formats/markdown/wiki-spans.js';
import { sceneOfLink } from './scene-name.js';

/** The names that a scene's links give, once each. A link in code, in a comment or in a `%% note %%` is no choice. */
export async function findChoices(text: string, file: string): Promise<string[]> {
  const source = await withoutNotes(text, file);
  const tree = await parseWithinLimits(source, file, parseQuickly);
  const definitions = new Map<string, string>();
  visitMarkdown(tree, (node) => {
    if (node.type === 'definition' && !definitions.has(node.identifier)) definitions.set(node.identifier, node.url);
  });
  const urls: string[] = [];
  visitMarkdown(tree, (node) => {
    if (node.type === 'link') urls.push(node.url);
    if (node.type === 'linkReference') urls.push(definitions.get(node.identifier) ?? '');
    if (node.type === 'html') for (const url of linksIn(node.value)) urls.push(url);
  });
  for (const { value } of findWikiLinks(source, () => classifyCharacters(source, tree))) {
    urls.push(value.split('|')[0] ?? '');
  }
  return [...new Set(urls.flatMap((url) => sceneOfLink(url) ?? []))];
}

/** gist-txt's parser took `[Go](dark room)` for a link. CommonMark wants angle brackets around such a name. */
export function bracketSpacedNames(text: string, isScene: (name: string) => boolean): string {
  return text.replace(/\]\(([^()<>\n ]{1,255} [^()<>\n]{1,255})\)/g, (written, url: string) =>
    isScene(sceneOfLink(url) ?? '') ? `](<${url.trim()}>)` : written,
  );
}

function linksIn(html: string): string[] {
  const tags = html.replace(/<!--[^]*?(?:-->|$)/g, '').match(/<a\s[^<>]*/gi) ?? [];
  return tags.map((tag) => {
    const [, double, single, bare] = /\shref\s*=\s*(?:"([^"]*)"|'([^']*)'|(\S*))/i.exec(tag) ?? [];
    return decodeHTMLAttribute(double ?? single ?? bare ?? '');
  });
}
