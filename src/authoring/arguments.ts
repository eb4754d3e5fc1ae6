import { Problem } from '../base/diagnostic.js';
import { quote } from '../base/wording.js';
import { type GistAddress, parseGistReference } from '../config/gist-url.js';
import type { Config } from '../config/types.js';
import { cleanSlug } from '../posts/metadata.js';

/** A gist as the command line names it. */
export function readGistAddress(reference: string, { github }: Config, advice = ''): GistAddress {
  const address = parseGistReference(reference, github.apiUrl);
  if (address) return address;
  const hint = `Copy the gist's address from the browser. ${advice}`.trim();
  throw new Problem({ message: `${quote(reference)} is not the id or URL of a gist.`, hint });
}

/** The value of a --slug flag. */
export function readSlug(slug: string | undefined): string | undefined {
  if (slug === undefined || cleanSlug(slug)) return slug && cleanSlug(slug);
  throw new Problem({ message: 'The slug is empty.', hint: 'Give one, such as --slug hello, or leave the flag out.' });
}
