import type { Element, Root } from 'hast';
import { asFields, type Fields } from '../../base/records.js';
import { decodeLeniently } from '../../config/url-path.js';
import { attributeOf, visitElements } from '../tree.js';
import { joinLines } from './read-notebook.js';

/** Each type of picture, with how its data starts: in Base64, or as it is for SVG. */
const PICTURES = new Map([
  ['image/svg+xml', /<svg[\s>]/],
  ['image/png', /^\s*(?:iVBOR|\/9j\/|R0lGOD)/],
  ['image/jpeg', /^\s*(?:iVBOR|\/9j\/|R0lGOD)/],
  ['image/gif', /^\s*R0lGOD/],
  ['image/webp', /^\s*UklGR/],
]);
const EXTENSIONS = new Map(
  Object.entries({
    'image/png': 'png',
    'image/jpeg': 'jpg',
    'image/jpg': 'jpg',
    'image/gif': 'gif',
    'image/webp': 'webp',
    'image/svg+xml': 'svg',
    'video/mp4': 'mp4',
    'video/webm': 'webm',
    'audio/wav': 'wav',
    'audio/x-wav': 'wav',
    'audio/mpeg': 'mp3',
    'audio/ogg': 'ogg',
  }),
);
const DATA_URL = /^\s*data:([\w/+-]+)(?:;charset=[\w-]+)?;base64,/i;

/** The picture among the forms of one output or attachment, as a `data:` URL. */
export function pictureIn(bundle: Fields): { type: string; url: string } | undefined {
  for (const [type, start] of PICTURES) {
    const data = joinLines(bundle[type]);
    if (type !== 'image/svg+xml' && start.test(data)) return { type, url: `data:${type};base64,${data}` };
    // An output holds an SVG as text, and an attachment holds it in Base64.
    const svg = type === 'image/svg+xml' && (data.includes('<') ? Buffer.from(data) : Buffer.from(data, 'base64'));
    if (svg && start.test(svg.toString())) {
      return { type, url: `data:${type};base64,${withNamespace(svg).toString('base64')}` };
    }
  }
  return undefined;
}

/** Jupyter puts an SVG in the page, where it needs no namespace. A file does. */
function withNamespace(svg: Buffer): Buffer {
  const text = svg.toString();
  return /\sxmlns\s*=/.test(text) ? svg : Buffer.from(text.replace('<svg', '<svg xmlns="http://www.w3.org/2000/svg"'));
}

/** Points each `attachment:` picture of a cell at its data, and gives the names of those that the cell lacks. */
export function resolveAttachments(tree: Root, attachments: Fields): string[] {
  const missing: string[] = [];
  visitElements(tree, (node) => {
    const written = /^attachment:(.*)/s.exec(attributeOf(node, 'src') ?? '')?.[1];
    if (written === undefined) return;
    const name = Object.hasOwn(attachments, written) ? written : decodeLeniently(written);
    const picture = pictureIn(asFields(attachments[name]));
    if (picture) return void (node.properties.src = picture.url);
    missing.push(name);
    return [{ type: 'text', value: attributeOf(node, 'alt') ?? name }];
  });
  return missing;
}

/** Makes a file of each `data:` picture or recording, so that the page stays small. They are numbered in order. */
export function attachMedia(tree: Root, stem: string, describe: (number: number) => string): void {
  let number = 0;
  visitElements(tree, (node: Element) => {
    const source = /^(?:img|video|audio|source)$/.test(node.tagName) ? (attributeOf(node, 'src') ?? '') : '';
    const [opening, type = ''] = DATA_URL.exec(source) ?? [];
    const extension = EXTENSIONS.get(type.toLowerCase());
    if (!opening || !extension) return;
    const bytes = Buffer.from(source.slice(opening.length), 'base64');
    node.data = { ...node.data, attached: { name: `${stem}-figure-${++number}.${extension}`, bytes } };
    delete node.properties.src;
    if (node.tagName === 'img') node.properties.alt ??= describe(number);
  });
}
