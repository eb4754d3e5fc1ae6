import { setImmediate as yieldToEvents } from 'node:timers/promises';
import { type Diagnostic, diagnosticsOf, Problem } from '../../base/diagnostic.js';
import { fingerprint } from '../../base/hash.js';
import { checkEntriesExist, type Entry, entryKey } from '../../config/entries.js';
import { type Gist, readGistFile } from '../../gists/gist.js';
import { readLocalGist } from '../../gists/local.js';
import type { Outcome } from '../../gists/source.js';
import { GitHubFailure } from '../../github/failure.js';
import { withDraftFiles } from '../../posts/drafts.js';
import { hashesOf } from '../../posts/hashes.js';
import { publishedMain } from '../../posts/main-file.js';
import { findLostEnding } from '../../posts/misnamed.js';
import type { Post } from '../../posts/post.js';
import type { BuildContext } from '../context.js';
import type { SiteFiles } from '../site-files.js';
import { type EntryResult, isShown } from './entry-result.js';
import { NO_READING, type Reading } from './reading.js';

/** Reading local posts never waits, so it pauses now and then to let the threads have what is read so far. */
const POSTS_BETWEEN_PAUSES = 50;

/** The entries of `posts.json`, then the discovered gists. */
export async function listEntries(
  { config, entries, lock }: SiteFiles,
  { fetcher, report }: BuildContext,
): Promise<Entry[]> {
  if (!config.discover && lock.size > 0) checkEntriesExist(config.root);
  const listed = withDraftFiles(entries);
  return [...listed, ...(await fetcher.discover(listed, lock, report))];
}

/** Reads each entry's gist as it arrives, and starts to render it, so that the network and the processor overlap. */
export async function readPosts(entries: Entry[], site: SiteFiles, context: BuildContext): Promise<EntryResult[]> {
  const results = new Map<Entry, EntryResult>();
  const receive = async (entry: Entry, outcome: Outcome, warnings: Diagnostic[] = []): Promise<void> => {
    const result = await readEntry(entry, outcome, site, context);
    results.set(entry, { ...result, diagnostics: [...warnings, ...result.diagnostics] });
    context.onProgress({ step: 'Reading posts', done: results.size, total: entries.length });
  };
  const readLocalEntries = async (): Promise<void> => {
    for (const [at, entry] of entries.filter(({ id }) => !id).entries()) {
      await receive(entry, ...readFolder(site.config.root, entry));
      if (at % POSTS_BETWEEN_PAUSES === 0) await yieldToEvents();
    }
  };
  context.renderer.expect(entries.length);
  const remote = entries.flatMap((entry) => (entry.id ? { id: entry.id, revision: entry.revision, entry } : []));
  await Promise.all([
    context.fetcher.load(remote, ({ entry }, outcome) => receive(entry, outcome)),
    readLocalEntries(),
  ]);
  return entries.flatMap((entry) => results.get(entry) ?? []);
}

export async function readEntry(
  entry: Entry,
  outcome: Outcome,
  site: SiteFiles,
  context: BuildContext,
): Promise<EntryResult> {
  if (outcome instanceof Error) return failedResult(entry, outcome);
  const lostEnding = findLostEnding(site.lock.get(entryKey(entry)), outcome.files, readGistFile);
  if (lostEnding) return { ...failedResult(entry, lostEnding), gist: outcome };
  const source = digestOfSource(entry, outcome);
  const mainFile = publishedMain(entry, site, outcome.files);
  // With one file there is no choice of main file, so the first publication need not outdate the cache.
  const reading = await context.renderer.read(
    entry,
    outcome,
    mainFile,
    outcome.files.length > 1 ? source + mainFile : source,
  );
  const toResult = ({ post: whole, parts, ...rest }: Reading): EntryResult => {
    const post = whole && (context.drafts ? whole : withoutHeldSections(whole, context.now));
    const shown = [post?.part && post.key, post?.mainFile, post?.documents.map(({ file }) => file.name)];
    const digest = source + JSON.stringify(shown);
    const heldSections = whole?.documents.filter((document) => !post?.documents.includes(document));
    return {
      ...rest,
      entry: post?.entry ?? entry,
      gist: outcome,
      post,
      digest,
      heldSections,
      parts: parts.map(toResult),
    };
  };
  const result = toResult(reading);
  if (isShown(result, context) && !result.mayLink) context.renderer.renderEarly(result.post, result.digest);
  return result;
}

/** A file counts by its hash. The entry's line is left out, so that adding an entry outdates no other. */
function digestOfSource({ id, path, file, metadata, draftFiles }: Entry, gist: Gist): string {
  const files = gist.files.map(({ bytes, ...details }) => [details, bytes !== undefined]);
  return fingerprint([id, path, file, metadata, draftFiles, { ...gist, files }]);
}

function failedResult(entry: Entry, error: GitHubFailure | Problem): EntryResult {
  const empty = { ...NO_READING, entry, digest: '', parts: [] };
  if (error instanceof Problem) return { ...empty, diagnostics: error.diagnostics };
  return { ...empty, failure: error, diagnostics: [{ severity: 'error', message: error.message, hint: error.hint }] };
}

/** A file beside the main one whose own date has not come yet is no part of the post until then. */
function withoutHeldSections(post: Post, now: Date): Post {
  const documents = post.documents.filter(({ heldUntil }) => !heldUntil || heldUntil.time <= now.getTime());
  if (documents.length === post.documents.length) return post;
  return { ...post, documents, hashes: post.hashes && hashesOf({ ...post, documents }, readGistFile) };
}

function readFolder(root: string, { path = '' }: Entry): [Gist | Problem, Diagnostic[]] {
  const warnings: Diagnostic[] = [];
  try {
    return [readLocalGist(root, path, (finding) => warnings.push({ ...finding, severity: 'warning' })), warnings];
  } catch (error) {
    return [new Problem(diagnosticsOf(error)), warnings];
  }
}
