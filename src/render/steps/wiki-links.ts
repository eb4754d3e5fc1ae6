import { slug } from 'github-slugger';
import type { Element, ElementContent, Parents, Properties } from 'hast';
import { quote } from '../../base/wording.js';
import { encodePath, foldPath, hrefOf } from '../../config/url-path.js';
import { isProse, stemOf } from '../../formats/registry.js';
import { attributeOf, element, textOf, visitElements } from '../../formats/tree.js';
import { isPicture, isVideo } from '../files/assets.js';
import { type Page, type Scope, type Step, warnAt } from '../scope.js';
import { fragmentUrl } from '../urls.js';
import { linksToPosts } from './gist-links.js';

const SOUND = /\.(?:mp3|m4a|og[ag]|opus|wav|flac)$/i;
/** Obsidian ends a picture's description with its width, or its width and height: `A pot|300x200`. */
const SIZE = /(?:^|\|)\s*(\d{1,4})(?:x(\d{1,4}))?\s*$/;

/** Makes a link of `[[Title]]` and a picture of `![[pot.png]]`. One that names nothing stays as it was typed. */
export const resolveWikiLinks: Step = (tree, scope) => {
  const resolveWithin = (parent: Parents, isInLink: boolean): void =>
    visitElements(parent, (node) => {
      const inner = attributeOf(node, 'dataWikiLink');
      if (inner === undefined) {
        if (node.tagName === 'img') readSizeInDescription(node);
        resolveWithin(node, isInLink || node.tagName === 'a');
        return 'skip';
      }
      const [target = '', ...rest] = inner.split('|').map((part) => part.trim());
      const label = rest.join('|');
      const media = textOf(node).startsWith('!') ? mediaOf(target, label, node, scope) : undefined;
      const made = media ?? (isInLink ? undefined : linkOf(inner, target, label, scope.page));
      return made ? [Object.assign(made, { position: node.position })] : node.children;
    });
  if (/\[\[|\|\s*[\dx]+\s*\]/.test(scope.document.text)) resolveWithin(tree, false);
};

function mediaOf(target: string, label: string, node: Element, scope: Scope): ElementContent | undefined {
  if (!isPicture({ name: target }) && !isVideo({ name: target }) && !SOUND.test(target)) return undefined;
  const src = fileUrl(target, scope.page);
  if (src === undefined) {
    const message = `The post has no file ${quote(target)} to show here.`;
    warnAt(node, scope, { message, hint: 'Add the file to the gist, or correct its name.' });
    return undefined;
  }
  if (SOUND.test(target)) return element('audio', { src, controls: true, preload: 'none', ariaLabel: label || target });
  return element('img', { src, alt: label.replace(SIZE, '').trim(), ...sizeOf(label) });
}

/** As in `![A pot|300](pot.png)`. Without the bar, a number is a description. */
function readSizeInDescription(picture: Element): void {
  const alt = attributeOf(picture, 'alt') ?? '';
  if (!alt.includes('|') || !SIZE.test(alt) || picture.properties.width || picture.properties.height) return;
  Object.assign(picture.properties, { alt: alt.replace(SIZE, '').trim(), ...sizeOf(alt) });
}

function sizeOf(label: string): Properties {
  const [, width, height] = SIZE.exec(label) ?? [];
  return { width: Number(width) || undefined, height: Number(height) || undefined };
}

function linkOf(inner: string, target: string, label: string, page: Page): Element | undefined {
  // A title may itself hold a bar or a "#", as "Notes on C#" does.
  const whole = postLink(inner, '', inner, page) ?? postLink(target, '', label || target, page);
  if (whole) return whole;
  const [, name = '', heading = ''] = /^(.*?)(?:#(?!#)([^#]*))?$/.exec(target) ?? [];
  // Obsidian's "#^id" names a paragraph, which has no id here.
  const fragment = heading && !heading.startsWith('^') ? fragmentUrl(slug(heading.trim())) : '';
  if (name === '') return fragment ? element('a', { href: fragment }, [label || heading]) : undefined;
  const words = label || (fragment ? `${name} > ${heading}` : name);
  const post = postLink(name, fragment, words, page);
  const file = post ? undefined : fileUrl(name, page);
  if (file !== undefined) return element('a', { href: file + fragment }, [words]);
  return post ?? postLink(stemOf(lastPartOf(name)), fragment, words, page);
}

function postLink(name: string, fragment: string, words: string, { lookups, settings }: Page): Element | undefined {
  const path = lookups.postNamed(name);
  if (path === undefined) return undefined;
  const link = element('a', { href: hrefOf(path, settings) + fragment }, [words]);
  linksToPosts.add(link);
  return link;
}

/** A relative URL, which is later resolved like any other. A gist has no folders, so the file's own name decides. */
function fileUrl(written: string, { gist, lookups }: Page): string | undefined {
  const wanted = foldPath(lastPartOf(written));
  const isWanted = (name: string): boolean =>
    foldPath(name) === wanted || (isProse(name) && foldPath(stemOf(name)) === wanted);
  const isNearby = /\.\w+$/.test(written) && !written.startsWith('/') && lookups.localFile(written) !== undefined;
  const name = isNearby ? written : gist?.files.find((file) => isWanted(file.name))?.name;
  return name && `./${encodePath(name)}`;
}

function lastPartOf(path: string): string {
  return path.slice(path.lastIndexOf('/') + 1);
}
