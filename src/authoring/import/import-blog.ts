import { basename, join } from 'node:path';
import { diagnosticsOf, type Diagnostic } from '../../base/diagnostic.js';
import { writeAtomically } from '../../base/files.js';
import { EntriesFile } from '../../config/edit-entries.js';
import { entryKey } from '../../config/entries.js';
import { isBlank } from '../../posts/layers.js';
import { knownEntries, readHoldings } from '../holdings.js';
import { rememberOldAddresses } from '../old-addresses.js';
import type { Workspace } from '../workspace.js';
import { checkNewPosts, asNotImported, type Imported } from './check-new-posts.js';
import { convertPost } from './convert-post.js';
import { correctEntry } from './correct-entry.js';
import { textAt } from './field-values.js';
import { findPaths } from './find-paths.js';
import type { OldBlog } from './old-blog.js';
import { findHomeless, findOtherAddresses, keepPictures } from './other-addresses.js';
import { planEntries } from './plan-entries.js';
import { isDraft, readOldPost, type ParsedPost } from './read-old-post.js';
import { warnOfGuesses } from './warn-of-guesses.js';

export interface ImportOptions {
  dryRun: boolean;
  /** The old site's built folder, sitemap or feed, as a path or a URL. */
  site?: string;
}

export interface ImportedBlog extends Imported {
  /** How many files had nothing after their front matter. */
  empty: number;
  /** How many entries of an earlier import got a better URL or a feed id. */
  corrected: number;
  /** Of the URLs of all its posts, how many the old site showed and how many it did not. A draft has no URL. */
  confirmed: number;
  guessed: number;
  /** The old site that was read, and those of its pages that the new one lacks. */
  site?: { name: string; homeless: string[] };
  /** Whether no post has an id from the old feed, although there was one. */
  lacksFeedIds: boolean;
}

type Tell = (file: string, diagnostic: Diagnostic) => void;

/** Copies an old blog's posts into folders of their own, and lists each at the URL that it had. */
export async function importBlog(blog: OldBlog, options: ImportOptions, workspace: Workspace): Promise<ImportedBlog> {
  const { config, entries, report } = workspace;
  const sourceOf = (file: string): string => `${basename(blog.root)}/${file}`;
  const earlier = new Map(entries.map((entry, index) => [textAt(entry.metadata, 'importedfrom'), { entry, index }]));
  const isNew = (file: string): boolean => !earlier.has(sourceOf(file));
  const tell: Tell = (file, diagnostic) => void (isNew(file) && report({ ...diagnostic, post: undefined, file }));

  const { sources, empty } = await readSources(blog, workspace, tell);
  const located = await findPaths(sources, blog, options.site, workspace);
  const planEntry = await planEntries(located.posts, workspace);
  const planned = [];
  for (const old of located.posts.filter(({ post }) => isNew(post.file))) {
    const { file } = old.post;
    // A post that only lacks a date comes over, with a warning.
    if (old.fault && (old.metadata.date || Object.keys(old.post.fields).length === 0)) {
      for (const fault of old.fault.diagnostics) tell(file, asNotImported(fault));
      continue;
    }
    const copy = await convertPost(old, blog, located, (diagnostic) => tell(file, diagnostic));
    const { folder, slug, aliases, fields } = planEntry(old, copy);
    const entry = { path: folder, metadata: { ...fields, importedFrom: sourceOf(file) } };
    const metadata = { ...old.metadata, slug, permalink: old.path, aliases, draft: isDraft(old) };
    // Only its slug and paths decide whether it can be listed.
    const unread = { gist: { description: '', files: [] }, documents: [], attachments: [] };
    planned.push({ ...unread, entry, key: entryKey(entry), title: slug, metadata, copy, old: { ...old, aliases } });
  }
  const admitted = await checkNewPosts(planned, ({ old }, diagnostic) => tell(old.post.file, diagnostic), workspace);

  const list = new EntriesFile(config.root);
  const known = located.posts.filter(({ post }) => !isNew(post.file));
  const corrected = known.filter((post) => {
    const listed = earlier.get(sourceOf(post.post.file));
    return listed && correctEntry(post, listed.entry, listed.index, list, report);
  });
  const added = admitted.map(({ old }) => old);
  const published = [...added, ...known].filter((post) => !isDraft(post));
  const others = findOtherAddresses(blog, { ...located, posts: published });
  const heldPaths = (await readHoldings(knownEntries(workspace), workspace)).flatMap(({ paths }) => paths);
  const homeless = findHomeless(located, published, heldPaths, others, workspace);
  warnOfGuesses(added, report);
  const aboutSubPath = located.move.explain(added.flatMap(({ page, address }) => page?.path ?? address.path ?? []));
  if (aboutSubPath && added.length > 0) report(aboutSubPath);

  if (!options.dryRun && admitted.length + known.length > 0) {
    for (const { entry, copy, old } of admitted) {
      for (const [name, content] of copy.files) writeAtomically(join(config.root, entry.path, name), content());
      // The pictures of a post that is not out yet must not be either.
      if (isDraft(old) || ((old.metadata.heldUntil ?? old.metadata.date)?.time ?? 0) > workspace.now.getTime())
        continue;
      keepPictures(new Map([...copy.served].map(([path, place]) => [located.move.toFile(path), place])), config.root);
    }
    list.append(...admitted.map(({ entry }) => ({ path: entry.path, ...entry.metadata })));
    if (admitted.length + corrected.length > 0) list.save();
    if (others.feeds.length + others.tagPages.length > 0) rememberOldAddresses(config.root, others);
  }
  const fresh = blog.files.filter(isNew).length;
  const confirmed = published.filter(({ page }) => page).length;
  return {
    posts: admitted.map(({ old, url }) => ({ source: old.post.file, url, isGuess: !old.page && !isDraft(old) })),
    known: blog.files.length - fresh,
    leftOut: fresh - admitted.length - empty.filter(isNew).length,
    empty: empty.filter(isNew).length,
    corrected: corrected.length,
    confirmed,
    guessed: published.length - confirmed,
    lacksFeedIds:
      others.feeds.length > 0 &&
      !published.some(({ feedId }) => feedId) &&
      !entries.some(({ metadata }) => textAt(metadata, 'feedid')),
    site: located.site && { name: located.site.name, homeless },
  };
}

async function readSources(blog: OldBlog, workspace: Workspace, tell: Tell) {
  const sources: ParsedPost[] = [];
  const empty: string[] = [];
  for (const file of blog.passedOver ?? []) {
    const message = 'It has a date, but is not named or placed as the other posts are, so it was not imported.';
    tell(file, { severity: 'warning', message, hint: 'To take it too, import again with --tool unknown.' });
  }
  for (const file of blog.files) {
    const warn = (finding: Omit<Diagnostic, 'severity'>): void => tell(file, { ...finding, severity: 'warning' });
    try {
      const source = await readOldPost(file, blog, workspace, warn);
      // A post that only sends readers elsewhere needs no body.
      if (isBlank(source.body.text) && !textAt(source.post.fields, 'redirect_to')) {
        empty.push(file);
        warn({ message: 'It has no body, so it was not imported.', hint: 'To keep it, give it one and import again.' });
        continue;
      }
      sources.push(source);
      if (!source.address.hiddenBy) continue;
      const message = `It comes over as a draft, because of ${source.address.hiddenBy}.`;
      warn({ message, hint: 'To publish it, delete "draft" from its entry.' });
    } catch (error) {
      for (const fault of diagnosticsOf(error)) tell(file, asNotImported(fault));
    }
  }
  return { sources, empty };
}
