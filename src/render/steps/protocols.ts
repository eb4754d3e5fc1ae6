import { attributeOf, text, visitElements } from '../../formats/tree.js';
import { type Step, warnAt } from '../scope.js';
import { mapUrls } from '../urls.js';

const WEB_PROTOCOLS = /^https?$/;
const LINK_PROTOCOLS = /^(?:https?|mailto|tel|sms|xmpp|ircs?|ftps?|magnet|gemini|matrix|git|ssh)$/;
const PICTURE_DATA = /^data:image\/(?:png|jpeg|gif|webp|avif|svg\+xml)[;,]/i;

/** Drops URLs that could run code, such as `javascript:`, from Markdown's links as well as HTML's. */
export const checkProtocols: Step = (tree, scope) => {
  if (scope.page.settings.html === 'trusted') return;
  visitElements(tree, (node) => {
    let isDropped = false;
    mapUrls(node.properties, (url, attribute) => {
      const protocol = protocolOf(url);
      if (!protocol || (attribute === 'href' ? LINK_PROTOCOLS : WEB_PROTOCOLS).test(protocol)) return url;
      if (/^(?:img|source)$/.test(node.tagName) && PICTURE_DATA.test(url)) return url;
      const hint = 'Use an https: URL, or a file of the gist.';
      warnAt(node, scope, { message: `A "${protocol}:" URL is not allowed, so it was left out.`, hint });
      isDropped ||= attribute === 'src';
      return undefined;
    });
    if (isDropped && node.tagName === 'img') return [text(attributeOf(node, 'alt') ?? '')];
  });
};

/** As a browser reads it, which passes over spaces and control characters. */
function protocolOf(url: string): string | undefined {
  if (url.startsWith('https:')) return 'https';
  return /^([a-z][a-z\d+.-]*):/i.exec(url.replace(/^[\p{Cc} ]+|[\t\n\r]/gu, ''))?.[1]?.toLowerCase();
}
