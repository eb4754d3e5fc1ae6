import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type { Report } from '../../base/diagnostic.js';
import { writeAtomically } from '../../base/files.js';
import type { Fields } from '../../base/records.js';
import { entryKey } from '../../config/entries.js';
import { pathFault } from '../../config/url-path.js';
import type { Workspace } from '../workspace.js';
import { asNotImported, checkNewPosts } from './check-new-posts.js';
import { convertPost, type Files } from './convert-post.js';
import { importedFrom } from './earlier-imports.js';
import type { BlogPaths, PostWithPaths } from './find-paths.js';
import { readForCopy } from './linked-files.js';
import type { OldBlog } from './old-blog.js';
import { planEntries } from './plan-entries.js';
import { isDraft, isScheduled } from './read-old-posts.js';

/** All that importing one post adds to the site. */
export interface PostCopy {
  post: PostWithPaths;
  url: string;
  entry: { path: string; metadata: Fields };
  /** The files of its folder. */
  files: Files;
  /** A static host cannot redirect a picture, so it stays at its old path too. This gives its place on disk by that path. */
  publicFiles: Map<string, string>;
}

/** Converts the posts, and gives those that the next build will accept. It writes nothing. */
export async function prepareCopies(
  posts: PostWithPaths[],
  blog: OldBlog,
  paths: BlogPaths,
  workspace: Workspace,
): Promise<PostCopy[]> {
  const reportOn =
    (file: string): Report =>
    (diagnostic) =>
      workspace.report({ ...diagnostic, post: undefined, file });
  const planEntry = await planEntries(paths.posts, workspace);
  const planned = [];
  for (const post of posts) {
    // A post that only lacks a date comes over, with a warning.
    if (post.fault && (post.metadata.date || Object.keys(post.fields).length === 0)) {
      post.fault.diagnostics.map(asNotImported).forEach(reportOn(post.file));
      continue;
    }
    const converted = await convertPost(post, blog, paths, workspace.report);
    const { folder, slug, aliases, fields } = planEntry(post, converted);
    const entry = { path: folder, metadata: { ...fields, importedFrom: importedFrom(blog, post.file) } };
    // The pictures of a post that is not out yet must not be either.
    const served = isDraft(post) || isScheduled(post) ? [] : [...converted.served];
    const publicFiles = new Map(served.map(([path, location]) => [paths.move.toFile(path), location]));
    const copy = { post: { ...post, aliases }, entry, files: converted.files, publicFiles };
    // Only its slug and paths decide whether it can be listed, so the check is not given its files.
    const metadata = { ...post.metadata, slug, permalink: post.path, aliases, draft: isDraft(post) };
    const withoutFiles = { gist: { description: '', files: [] }, documents: [], attachments: [] };
    planned.push({ ...withoutFiles, entry, key: entryKey(entry), title: slug, metadata, copy });
  }
  const accepted = await checkNewPosts(planned, ({ copy }, fault) => reportOn(copy.post.file)(fault), workspace);
  return accepted.map(({ copy, url }) => ({ ...copy, url }));
}

/** A file that is in `public/` already is left alone. */
export function writeCopy({ entry, files, publicFiles }: PostCopy, root: string): void {
  for (const [name, content] of files) writeAtomically(join(root, entry.path, name), content());
  for (const [path, location] of publicFiles) {
    const target = join(root, 'public', path);
    if (!pathFault(path) && !existsSync(target)) writeAtomically(target, readForCopy(location));
  }
}
