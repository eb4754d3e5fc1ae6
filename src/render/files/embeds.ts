import type { Element, ElementContent, Root } from 'hast';
import { quote } from '../../base/wording.js';
import { type GistAddress, gistPageUrl, parseGistUrl } from '../../config/gist-url.js';
import { isDrawn } from '../../formats/registry.js';
import { attributeOf, element, findElements, isTag, text, visitElements } from '../../formats/tree.js';
import type { Gist, GistFile } from '../../gists/gist.js';
import type { Wanted } from '../../gists/source.js';
import { isDraftFile } from '../../posts/drafts.js';
import { type Page, type Scope, warnAt } from '../scope.js';
import { knownGist } from '../steps/gist-links.js';
import { fileAnchor } from '../urls.js';
import { chosenLines } from './chosen-lines.js';
import { isUnpublished, whyHidden } from './embeddable.js';
import type { ShowOptions } from './file-view.js';
import type { PostFiles } from './post-files.js';

const DRAFT_HINT = 'Publish it, or take the embed out.';

/** A `<gist>` tag, with the document and the post that it stands in. */
interface Embed {
  node: Element;
  scope: Scope;
  files: PostFiles;
}

/** The other gists that a document embeds. */
export function findEmbeds(tree: Root, { gist, settings }: Page): Wanted[] {
  return findElements(tree, ({ tagName }) => tagName === 'gist').flatMap((node) => {
    const address = parseGistUrl(attributeOf(node, 'src') ?? '', settings.apiUrl);
    return address && (address.id !== gist?.id || address.revision)
      ? { id: address.id, revision: address.revision }
      : [];
  });
}

/** Puts files where a document asks: its own by `<gist file>`, and other gists' by the tags that embed them. */
export async function placeEmbeds(tree: Root, scope: Scope, files: PostFiles): Promise<void> {
  const { page } = scope;
  if (!/gist/i.test(scope.document.text) && page.settings.markdown.remarkPlugins.length === 0) return;
  await page.fetchEmbeds?.(findEmbeds(tree, page));
  const contents = new Map<Element, ElementContent[]>();
  for (const node of findElements(tree, ({ tagName }) => tagName === 'gist')) {
    const address = parseGistUrl(attributeOf(node, 'src') ?? '', page.settings.apiUrl);
    const embed = { node, scope, files };
    const shown = address ? embedGist(address, embed) : placeOwnFile(attributeOf(node, 'file') ?? '', embed);
    contents.set(node, await shown);
  }
  visitElements(tree, function place(node, parent) {
    const shown = contents.get(node);
    if (!shown) return;
    visitElements(node, place);
    // The link or name that replaces a missing file is inline, so it needs a paragraph around it.
    const isLoose = parent.type === 'root' && !shown.some((part) => isTag(part, 'figure') || isTag(part, 'p'));
    return [...(isLoose ? [element('p', {}, shown)] : shown), ...node.children];
  });
}

async function placeOwnFile(name: string, embed: Embed): Promise<ElementContent[]> {
  const { node, scope, files } = embed;
  const file = files.find(name);
  if (!file) {
    const hint = `Its files are ${files.post.gist.files.map((other) => quote(other.name)).join(', ')}.`;
    warnAt(node, scope, { message: `The post has no file ${quote(name)} to show here.`, hint });
    return [element('code', {}, [name])];
  }
  const isAttachment = files.post.attachments.some((other) => other.name === file.name);
  const isShownAnyway = isAttachment || files.post.documents.some((other) => other.file.name === file.name);
  if (!isShownAnyway && isDraftFile(file, scope.page.read)) {
    warnAt(node, scope, { message: `${quote(file.name)} is a draft, so it is not shown here.`, hint: DRAFT_HINT });
    return [element('code', {}, [name])];
  }
  // An excerpt does not stand for the whole file, which still comes at the end of the post and has the anchors.
  if (hasExcerpt(node)) return showExcerpt(file, { id: isAttachment ? files.linkTo(file.name) : undefined }, embed);
  const [main, ...sections] = files.post.documents.map((other) => other.file.name);
  const isDrawnSection = sections.includes(file.name) && isDrawn(file.name);
  // A notebook or an AsciiDoc file is already rendered as a section, which `joinFiles` moves into this slot.
  if (isDrawnSection && scope.document.name === main && !files.slots.has(file.name)) {
    const slot = element('figure');
    files.slots.set(file.name, slot);
    return [slot];
  }
  const isFirst = isAttachment && !files.anchored.has(file.name);
  if (isFirst) files.anchored.add(file.name);
  files.used.add(file.name);
  const id = isFirst ? files.anchorOf(file.name) : scope.page.ids.claim(fileAnchor(file.name));
  return [await showWhole(file, { id }, embed)];
}

async function embedGist(address: GistAddress, embed: Embed): Promise<ElementContent[]> {
  const { node, scope, files } = embed;
  const { page } = scope;
  const isOwn = address.id === page.gist?.id && !address.revision;
  if (isOwn && address.file && files.find(address.file)) return placeOwnFile(address.file, embed);
  const gist = isOwn ? files.post.gist : page.lookups.embed(address.id, address.revision);
  if (typeof gist === 'string') return showFailure(address, gist, embed);
  if (address.id !== page.gist?.id && isUnpublished(gist, address.id, page)) {
    warnAt(node, scope, { message: 'The embedded gist is not published yet, so it is not shown.', hint: DRAFT_HINT });
    return [text(page.settings.labels.privateGist)];
  }
  const named = gist.files.filter(({ name }) => name === (address.file?.normalize('NFC') ?? name));
  const chosen = named.filter((file) => whyHidden(file, address.id, page) === undefined);
  if (address.file !== undefined && chosen.length === 0) {
    const name = quote(address.file);
    const hidden = named[0] && whyHidden(named[0], address.id, page);
    return showFailure(address, hidden ? `Its file ${name} ${hidden}.` : `It has no file ${name}.`, embed, gist);
  }
  if (chosen.length === 0) return showFailure(address, 'It has no files, or only drafts and metadata.', embed, gist);
  files.assets.addEmbed(gist, address.revision);
  const shown: ElementContent[] = [];
  for (const file of chosen) {
    if (hasExcerpt(node)) shown.push(...(await showExcerpt(file, { gist }, embed)));
    else shown.push(await showWhole(file, { id: page.ids.claim(fileAnchor(file.name)), gist }, embed));
  }
  return shown;
}

function hasExcerpt(node: Element): boolean {
  return Boolean(attributeOf(node, 'lines')?.trim());
}

async function showWhole(file: GistFile, options: ShowOptions, embed: Embed): Promise<Element> {
  const { node, scope, files } = embed;
  const source = node.properties.mark ? await files.view.sourceOf(file) : undefined;
  return files.view.show(file, { ...options, marked: chosenLines(node, 'mark', { ...file, source }, scope) });
}

/** Where none of the lines exist, only the file's name is shown. */
async function showExcerpt(file: GistFile, options: ShowOptions, embed: Embed): Promise<ElementContent[]> {
  const { node, scope, files } = embed;
  const source = await files.view.sourceOf(file);
  const ranges = chosenLines(node, 'lines', { ...file, source }, scope);
  if (source === undefined || !ranges?.length) return [element('p', {}, [element('code', {}, [file.name])])];
  const marked = chosenLines(node, 'mark', { ...file, source }, scope);
  return [files.view.showExcerpt(file, source, ranges, { ...options, marked })];
}

/** Warns, and gives a link to the gist in place of the embed. A secret gist gets no link. */
function showFailure({ id }: GistAddress, reason: string, { node, scope }: Embed, gist?: Gist): ElementContent[] {
  const { settings } = scope.page;
  const isSecret = gist ? !gist.url : knownGist(id, scope.page)?.isSecret;
  const message = `${isSecret ? 'A secret gist' : `The gist ${id}`} could not be embedded. ${reason}`;
  warnAt(node, scope, { message, hint: 'Check the id and the file name in the embed.' });
  const href = gist?.url ?? gistPageUrl(id, settings.apiUrl);
  return [isSecret ? text(settings.labels.privateGist) : element('a', { href }, [href])];
}
