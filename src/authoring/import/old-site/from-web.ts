import pLimit from 'p-limit';
import { Problem, type Report } from '../../../base/diagnostic.js';
import type { Environment } from '../../../config/load-config.js';
import { encodePath } from '../../../config/url-path.js';
import { connectToOldSite } from '../../../github/old-site.js';
import type { OldBlog } from '../old-blog.js';
import { hostOf, subPathOf, withoutSubPath } from '../url-parts.js';
import { type FoundListing, mergePages } from './merge-pages.js';
import type { OldPage, OldSite } from './old-site.js';
import { MAX_LISTING_BYTES, readListing } from './read-listing.js';
import { readPage } from './read-page.js';

const USUAL_SITEMAPS = ['sitemap.xml', 'sitemap-index.xml', 'sitemap_index.xml'];
const USUAL_FEEDS = ['feed.xml', 'atom.xml', 'index.xml', 'rss.xml', 'feed/feed.xml', 'feed/'];
const MOST_LISTINGS = 200;
const MOST_PAGES = 2000;
const IN_FLIGHT = 4;

/**
 * Reads a sitemap or feed at a URL, or finds those of the site whose home page it is. What they link to is asked of
 * the same server, whichever host they name, so that a copy of a site can stand in for it.
 */
export async function readLiveSite(url: string, blog: OldBlog, env: Environment, report: Report): Promise<OldSite> {
  const download = await connectToOldSite(env, MAX_LISTING_BYTES);
  const first = await download(url);
  if ('status' in first) {
    const hint = "Give --site the old site's home page, sitemap or feed.";
    throw new Problem({ message: `${url} answered with status ${first.status}.`, hint });
  }
  const { origin } = new URL(first.url);
  const listings: FoundListing[] = [];
  const asked = new Set([first.url]);
  const take = async (address: string, bytes: Buffer): Promise<boolean> => {
    const listing = readListing(bytes, address);
    if (listing) listings.push({ ...listing, foundAt: address });
    for (const part of listing?.kind === 'index' ? listing.pages : []) {
      if (await follow(part.url)) continue;
      const message = `The sitemap ${part.url} could not be read from ${origin}.`;
      report({ severity: 'warning', message, hint: 'Give --site the built folder, to confirm its URLs too.' });
    }
    return listing !== undefined;
  };
  const follow = async (link: string): Promise<boolean> => {
    const { pathname = '/', search = '' } = URL.parse(link, first.url) ?? {};
    const address = origin + pathname + search;
    if (asked.has(address)) return listings.some(({ foundAt }) => foundAt === address);
    if (asked.add(address).size > MOST_LISTINGS) return false;
    const reply = await download(address);
    return 'bytes' in reply && take(address, reply.bytes);
  };
  const followUntilFound = async (links: string[]): Promise<void> => {
    for (const link of links) if (await follow(link)) return;
  };

  if (!(await take(url, first.bytes))) {
    const home = first.url.replace(/[?#].*/, '').replace(/(\/[^/]*\.html?|\/)?$/, '/');
    const { feeds, sitemaps } = readPage(first.bytes);
    const robots = await download(`${origin}/robots.txt`);
    const inRobots = 'bytes' in robots ? (robots.bytes.toString().match(/(?<=^sitemap:[ \t]{0,9})\S+/gim) ?? []) : [];
    await followUntilFound([...sitemaps, ...USUAL_SITEMAPS.map((name) => home + name), ...inRobots]);
    for (const feed of feeds) await follow(feed);
    if (!listings.some(({ kind }) => kind === 'feed')) await followUntilFound(USUAL_FEEDS.map((name) => home + name));
  }
  if (listings.length === 0) {
    const hint = 'Give --site the address of one, or the folder that the old tool built.';
    throw new Problem({ message: `No sitemap or feed was found at ${url}.`, hint });
  }

  const site = mergePages(url, blog, listings);
  const subPath = subPathOf(site.url);
  // A copy of the site may be served without its sub-path.
  const askedPath = new URL(first.url).pathname;
  const isUnderSubPath = hostOf(origin) === hostOf(site.url) || withoutSubPath(askedPath, subPath) !== askedPath;
  const readOne = async (page: OldPage): Promise<void> => {
    const reply = await download(origin + encodePath((isUnderSubPath ? subPath : '') + page.path));
    if ('status' in reply) return;
    const { titles, date } = readPage(reply.bytes);
    Object.assign(page, { titles, date });
  };
  return {
    ...site,
    readPages: async (pages) => void (await pLimit(IN_FLIGHT).map(pages.slice(0, MOST_PAGES), readOne)),
  };
}
