import { readFileSync } from 'node:fs';
import { dirname, join, posix } from 'node:path';
import { Problem, type Report } from '../../../base/diagnostic.js';
import { readIfPresent } from '../../../base/files.js';
import type { OldBlog } from '../old-blog.js';
import { filesIn } from '../old-files.js';
import { decodedPathOf, NO_HOST } from '../url-parts.js';
import { type BuiltPages, type FoundListing, mergePages } from './merge-pages.js';
import type { OldSite } from './old-site.js';
import { type Listing, MAX_LISTING_BYTES, readListing } from './read-listing.js';
import { readPage } from './read-page.js';

const MAY_BE_LISTING = /\.(xml|atom|rss|rdf|xml\.gz)$|(^|\/)(feed|rss|atom)(\/index)?(\.json|\.html)?$/i;

/** Reads the pages, sitemaps and feeds of a folder that the old tool built. */
export function readBuiltFolder(folder: string, name: string, blog: OldBlog): OldSite {
  const built: BuiltPages = new Map();
  const listings: FoundListing[] = [];
  const files: string[] = [];
  for (const file of filesIn(folder, '.')) {
    const path = `/${file.normalize('NFC')}`;
    const listing = MAY_BE_LISTING.test(file) && readListingFile(join(folder, file));
    if (listing) listings.push({ ...listing, foundAt: path });
    if (listing && listing.kind !== 'feed') continue;
    if (listing || !/\.html?$/i.test(file)) files.push(path);
    else built.set(path.replace(/\/index\.html$/, '/'), readPage(readFileSync(join(folder, file))));
  }
  return { ...mergePages(name, blog, listings, built), files, folder };
}

/** Reads a saved sitemap or feed. The parts of a sitemap index are looked for beside it, and never downloaded. */
export function readSavedListing(file: string, blog: OldBlog, report: Report): OldSite {
  const listing = readListingFile(file);
  if (!listing) {
    throw new Problem({
      message: `${file} is not a sitemap or a feed, or is over 50 MB.`,
      hint: "Give --site the old site's built folder, its sitemap.xml, or its Atom, RSS or JSON feed.",
    });
  }
  const parts = (listing.kind === 'index' ? listing.pages : []).flatMap(({ url }) => {
    const segments = decodedPathOf(url)
      .split(/[/\\]/)
      .filter((segment) => /^[^.\0][^\0]*$/.test(segment));
    const places = segments.map((_, start) => join(dirname(file), posix.join(...segments.slice(start))));
    const part = places.map(readListingFile).find((each) => each?.kind === 'sitemap');
    if (!part) {
      const hint = 'Save it there, or give --site the URL of the index.';
      report({ severity: 'warning', file, message: `It lists the sitemap ${url}, which is not beside it.`, hint });
    }
    return part ?? [];
  });
  return mergePages(file, blog, [listing, ...parts]);
}

function readListingFile(file: string): Listing | undefined {
  const bytes = readIfPresent(file);
  return bytes && bytes.length <= MAX_LISTING_BYTES ? readListing(bytes, NO_HOST) : undefined;
}
