import type { Element } from 'hast';
import { warnAt, type Step } from '../scope.js';
import { attributeOf, text, visitElements } from '../tree.js';

const LINK_PROTOCOLS = /^(?:https?|mailto|tel|sms|xmpp|ircs?|ftps?|magnet|gemini|matrix|git|ssh)$/;
const PICTURE_DATA = /^data:image\/(?:png|jpeg|gif|webp|avif|svg\+xml)[;,]/i;
const URL_ATTRIBUTES = ['href', 'src', 'poster', 'cite', 'srcSet'];

/** Drops URLs that could run code, such as `javascript:`, from Markdown's links as well as HTML's. */
export const checkProtocols: Step = (tree, scope) => {
  if (scope.page.settings.html === 'trusted') return;
  visitElements(tree, function check(node) {
    for (const name of URL_ATTRIBUTES) {
      const protocol = node.properties[name] === undefined ? undefined : refusedProtocol(node, name);
      if (!protocol) continue;
      const hint = 'Use an https: URL, or a file of the gist.';
      warnAt(node, scope, { message: `A "${protocol}:" URL is not allowed, so it was left out.`, hint });
      if (node.tagName === 'img' && name === 'src') return [text(attributeOf(node, 'alt') ?? '')];
      node.properties[name] = undefined;
    }
  });
};

function refusedProtocol(node: Element, attribute: string): string | undefined {
  const value = String(node.properties[attribute]);
  if (/^(?:img|source)$/.test(node.tagName) && PICTURE_DATA.test(value)) return undefined;
  return (attribute === 'srcSet' ? value.split(',') : [value])
    .map(protocolOf)
    .find((protocol) => protocol && !(attribute === 'href' ? LINK_PROTOCOLS : /^https?$/).test(protocol));
}

/** As a browser reads it, which passes over spaces and control characters. */
export function protocolOf(url: string): string | undefined {
  return /^([a-z][a-z\d+.-]*):/i.exec(url.replace(/^[\p{Cc} ]+|[\t\n\r]/gu, ''))?.[1]?.toLowerCase();
}
