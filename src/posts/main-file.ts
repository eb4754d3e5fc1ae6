import { decodeText } from '../base/decode.js';
import { type Entry, entryKey } from '../config/entries.js';
import type { LockFile } from '../config/lock.js';
import { findFrontMatter } from '../formats/metadata/front-matter.js';
import { isMarkdown, isProse, rankAsMain, stemOf } from '../formats/registry.js';
import type { GistFile, ReadFile } from '../gists/gist.js';
import { shortHash } from './hashes.js';

const MAIN_NAMES = ['index', 'readme', 'post'];
/** The only files that version 0.1 took for a post's text. */
const VERSION_1_PROSE = /\.(md|markdown|mdown|mkd|mkdn|mkdown|mdwn|rmd)\s*$/i;

export function findNamedMain(prose: GistFile[]): GistFile | undefined {
  return MAIN_NAMES.flatMap((stem) => prose.filter(({ name }) => stemOf(name).toLowerCase() === stem))[0];
}

/** The main file of a post that was never published: `index`, `README` or `post`, else the first with front matter. */
export function chooseMain(prose: GistFile[], read: ReadFile): GistFile | undefined {
  if (prose.length < 2) return prose[0];
  const markdown = prose.filter(({ name }) => isMarkdown(name));
  const [first] = prose.toSorted((a, b) => rankAsMain(a.name) - rankAsMain(b.name));
  const hasFrontMatter = (file: GistFile): boolean => findFrontMatter(decodeText(read(file)) ?? '')?.isCertain ?? false;
  return findNamedMain(prose) ?? markdown.find(hasFrontMatter) ?? first;
}

/** The name that a published post's main file has now. It is followed through a rename. */
export function publishedMain(entry: Entry, { lock, siteRecord }: LockFile, files: GistFile[]): string | undefined {
  const record = lock.get(entryKey(entry));
  if (record?.main === undefined) {
    // A post that the first build after version 0.1 did not publish may have gained other files since.
    const markdown =
      record?.fromVersion1 && !siteRecord.feedOrigin ? files.filter(({ name }) => VERSION_1_PROSE.test(name)) : [];
    return (findNamedMain(markdown) ?? markdown[0])?.name;
  }
  const { main, published } = record;
  if (files.some(({ name }) => name === main)) return main;
  const wasThere = (name: string): boolean =>
    published !== undefined && (Object.hasOwn(published.files, name) || !!published.unshown?.includes(shortHash(name)));
  const added = files.filter(({ name }) => !wasThere(name));
  const addedProse = added.filter(({ name }) => isProse(name));
  const renamed = added.find(({ hash }) => hash === published?.files[main]);
  return (renamed ?? (addedProse.length === 1 ? addedProse[0] : undefined))?.name;
}
