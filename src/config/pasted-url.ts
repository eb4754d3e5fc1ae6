import { PUBLIC_API } from './gist-url.js';

/** A picture that was pasted into GitHub's editor. */
export interface PastedAddress {
  /** The same in every address of the picture. */
  uuid: string;
  /** An address that does not expire. */
  url: string;
  /** It is on the GitHub that the site is set up for. */
  isOwn: boolean;
}

const UUID = '([\\da-f]{8}(?:-[\\da-f]{4}){3}-[\\da-f]{12})';
const ATTACHMENT = new RegExp(
  `^/(?:user-attachments/assets|(?:[\\w.-]+/[\\w.-]+/)?assets/\\d+|(?:storage/)?user/\\d+/files)/${UUID}$`,
  'i',
);
const IMAGE_HOST = /^(?:cloud|(private-)?user-images)\.githubusercontent\.com$/;
const IMAGE = new RegExp(`[/-]${UUID}\\.\\w+$`, 'i');

/** Reads an address of a pasted picture, on github.com or on the Enterprise Server at `apiUrl`. */
export function parsePastedUrl(address: string, apiUrl: string): PastedAddress | undefined {
  const url = /^https?:\/\//i.test(address) ? URL.parse(address) : null;
  if (!url) return undefined;
  const { host, pathname, origin } = url;
  const imageHost = IMAGE_HOST.exec(host);
  const uuid = (imageHost ? IMAGE : ATTACHMENT).exec(pathname)?.[1]?.toLowerCase();
  if (!uuid) return undefined;
  if (imageHost || /^(?:gist\.|www\.)?github\.com$/.test(host)) {
    // "Copy image address" gives a private address, whose signature is good for five minutes.
    const lasting = imageHost?.[1] ? `https://github.com/user-attachments/assets/${uuid}` : origin + pathname;
    return { uuid, url: lasting, isOwn: apiUrl === PUBLIC_API };
  }
  const server = new URL(apiUrl).host.replace(/^api\./, '');
  const isOwn = [server, `gist.${server}`, `media.${server}`].includes(host);
  return isOwn ? { uuid, url: origin + pathname, isOwn } : undefined;
}
