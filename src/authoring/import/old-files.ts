import { existsSync, readdirSync } from 'node:fs';
import { join, posix } from 'node:path';
import glob from 'fast-glob';
import { decodeText } from '../../base/decode.js';
import { Problem } from '../../base/diagnostic.js';
import { readIfPresent } from '../../base/files.js';
import { compareText } from '../../base/order.js';
import type { Fields } from '../../base/records.js';
import { splitFrontMatter } from '../../formats/metadata/split.js';
import { isProse } from '../../formats/registry.js';

// Reading an old blog's folders and files. Paths are from its root, with forward slashes.

const NOT_SOURCES = /^(\.|node_modules$|_site$)/;

export function filesIn(root: string, folder: string): string[] {
  if (!existsSync(join(root, folder))) return [];
  return readdirSync(join(root, folder), { withFileTypes: true })
    .filter(({ name }) => !NOT_SOURCES.test(name))
    .sort((a, b) => compareText(a.name, b.name))
    .flatMap((item) => {
      const path = posix.join(folder, item.name);
      return item.isDirectory() ? filesIn(root, path) : item.isFile() ? path : [];
    });
}

/** Whether a file may be a post. One in a format that cannot be shown counts, so that it is named in an error. */
export function isPostFile(file: string): boolean {
  return isProse(file) || /\.(html?|njk|liquid|mdx|mdoc|textile|adoc|asciidoc|org|rst)$/i.test(file);
}

/** A README or the like, which lies among the sources but was never a page. */
export function isAboutTheProject(file: string, fields: Fields): boolean {
  const isUsualName = /^(readme|licen[cs]e|changelog|contributing|code_of_conduct|security|todo)\b/i.test(
    posix.basename(file),
  );
  return Object.keys(fields).length === 0 && (isUsualName || /^[A-Z_]+\.md$/.test(posix.basename(file)));
}

/** Gives a test for the files that these patterns name, or that lie in a folder that they name. */
export function matchesGlobs(root: string, patterns: string[]): (file: string) => boolean {
  const inside = patterns
    .map((pattern) => pattern.replace(/^\.?\/|\/$/g, ''))
    .filter((pattern) => /^(?!\.$)(?!.*\.\.)./.test(pattern));
  const options = { cwd: root, ignore: ['**/node_modules/**'], followSymbolicLinks: false, suppressErrors: true };
  const files = new Set(
    glob.sync(
      inside.flatMap((pattern) => [pattern, `${pattern}/**`]),
      options,
    ),
  );
  return (file) => files.has(file);
}

/** A file's text, or nothing where it is missing or is not text. */
export function readLeniently(root: string, file: string): string {
  const bytes = readIfPresent(join(root, file));
  return (bytes && decodeText(bytes)) ?? '';
}

/** A file's front matter. A fault in it is reported later, when the file is read as a post. */
export function fieldsOf(root: string, file: string): Fields {
  try {
    return splitFrontMatter(file, readLeniently(root, file), () => {}).fields;
  } catch (error) {
    if (error instanceof Problem) return {};
    throw error;
  }
}

export function firstPresent(root: string, paths: string[]): string | undefined {
  return paths.find((path) => existsSync(join(root, path)));
}
