import { quote } from '../base/wording.js';
import { entryKey } from '../config/entries.js';
import type { Lock } from '../config/lock.js';
import type { LockRecord } from '../config/lock-format.js';
import { foldPath, toPagePath } from '../config/url-path.js';
import { isProse, stemOf } from '../formats/registry.js';
import { shortHash } from '../posts/hashes.js';
import { findNamedMain } from '../posts/main-file.js';
import type { Post } from '../posts/post.js';
import type { Assignment } from './assignment.js';
import { slugOfTitle } from './slugs.js';

// A record in the lock whose post has no entry any more can pass to another post, with its old URLs and its feed id.

/** The keys that the same post would have if its entry named its main file in another way, or not at all. */
export function otherKeysOf({ entry, gist, documents }: Post, lock: Lock): string[] {
  const prose = gist.files.filter(({ name }) => isProse(name));
  const own = documents[0]?.file.name;
  const whole = lock.get(entryKey({ ...entry, file: undefined }));
  const usual = entry.file ? (whole?.main ?? (findNamedMain(prose) ?? prose[0])?.name) : own;
  const files = [own, own?.toLowerCase(), ...(own === usual ? [undefined] : [])];
  return own ? files.filter((file) => file !== entry.file).map((file) => entryKey({ ...entry, file })) : [];
}

/** A post inherits its own record under another key, or else the one whose slug or path it asks for. */
export function inheritRecord(post: Post, assignment: Assignment): void {
  const { key, metadata } = post;
  const { workingLock } = assignment;
  const own = workingLock.records.get(key);
  const otherKey =
    own || !workingLock.hasOrphans
      ? undefined
      : otherKeysOf(post, workingLock.records).find((other) => workingLock.records.has(other));
  if (otherKey && workingLock.inherit(key, (_, other) => other === otherKey)) return;
  const ownPath = metadata.permalink === undefined || own ? undefined : toPagePath(metadata.permalink);
  const slug = metadata.slug === undefined || metadata.slug === own?.slug ? undefined : foldPath(metadata.slug);
  if (slug === undefined && ownPath === undefined) return;
  const mayTake = (other: string): boolean => !post.entry.discovered || !workingLock.isUnmarked(other);
  const isWanted = (other: LockRecord): boolean => foldPath(other.slug) === slug || other.paths.at(-1) === ownPath;
  const record = workingLock.inherit(key, (other, otherKey) => isWanted(other) && mayTake(otherKey));
  const what = own ? 'URLs' : 'URLs and feed id';
  if (record) assignment.notice(post, `It inherits the ${what} of ${quote(record.slug)}, which is no longer listed.`);
}

/** A title that is only the name of a file, such as "README", says nothing of which post this is. */
export function titleHashOf({ title, mainFile = '' }: Post): string | undefined {
  const isFileName = title === stemOf(mainFile) && /^(index|readme|post|gistfile\d*(\.\w+)?)$/i.test(title);
  return isFileName ? undefined : shortHash(title.normalize('NFC').toLowerCase());
}

/**
 * A post that was moved, or deleted and made again, is known by its text or else by its title. A gist that is only
 * unmarked keeps its record.
 */
export function inheritByLikeness(posts: Post[], assignment: Assignment): void {
  const { workingLock } = assignment;
  if (!workingLock.hasOrphans) return;
  const hasText = ({ hashes }: Post, record: LockRecord): boolean =>
    !!hashes?.text && hashes.text === record.hashes?.text;
  const hasTitle = (post: Post, { hashes, slug }: LockRecord): boolean =>
    titleHashOf(post) !== undefined && (hashes ? hashes.title === titleHashOf(post) : slug === slugOfTitle(post.title));
  const tests = { 'title and text': [hasTitle, hasText], text: [hasText], title: [hasTitle] };
  for (const [likeness, all] of Object.entries(tests)) {
    for (const post of posts.filter(({ key }) => !workingLock.records.has(key))) {
      const record = workingLock.inherit(
        post.key,
        (other, key) => !workingLock.isUnmarked(key) && all.every((has) => has(post, other)),
      );
      if (!record) continue;
      const message = `It has the ${likeness} of ${quote(record.slug)}, which is gone, so it inherits that post's URLs and feed id.`;
      assignment.notice(post, message);
    }
  }
  // The copy may have been published before the original was deleted. It then has a URL and a feed id of its own.
  for (const post of posts.filter(({ key }) => assignment.context.lock.has(key))) {
    const record = workingLock.inherit(
      post.key,
      (other, key) =>
        !!other.published && !workingLock.isUnmarked(key) && hasText(post, other) && hasTitle(post, other),
    );
    if (!record) continue;
    assignment.notice(post, `It is a copy of ${quote(record.slug)}, which is gone, so that post's URLs lead to it.`);
  }
}

/** When one post is split into an entry for each `file`, the part with its slug, or else its main file, inherits. */
export function inheritAfterSplit(posts: Post[], assignment: Assignment): void {
  const { workingLock, context } = assignment;
  const partsByWhole = new Map<string, Post[]>();
  for (const part of posts.filter(({ entry, key }) => entry.file && !workingLock.records.has(key))) {
    const whole = entryKey({ ...part.entry, file: undefined });
    partsByWhole.set(whole, [...(partsByWhole.get(whole) ?? []), part]);
  }
  for (const [whole, parts] of partsByWhole) {
    const record = workingLock.orphanRecord(whole);
    if (!record) continue;
    const slug = foldPath(record.slug);
    const titled = parts.filter(({ title }) => foldPath(slugOfTitle(title)) === slug);
    const named = parts.find(({ metadata }) => foldPath(metadata.slug ?? '') === slug);
    const likely = named ?? (titled.length === 1 ? titled[0] : undefined);
    const heir = likely ?? parts.find((part) => otherKeysOf(part, workingLock.records).includes(whole));
    const name = quote(record.slug);
    if (heir) {
      workingLock.inherit(heir.key, (_, key) => key === whole);
      const message = `As the main file, it inherits the URLs and feed id of ${name}, which was split.`;
      if (!likely && parts.length > 1) assignment.notice(heir, message);
    } else if (parts[0] && !context.chosenSlugs.includes(record.slug)) {
      const message = `The post ${name}, which showed all the files, is not listed, so ${record.paths.at(-1)} is gone.`;
      const hint = `To keep that URL, list the main file too, or give an entry "slug": ${name}.`;
      assignment.notice(parts[0], message, hint);
    }
  }
}
