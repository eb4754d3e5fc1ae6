import { posix } from 'node:path';
import { fieldOf } from '../../../posts/layers.js';
import { fieldsOf, filesIn, isPostFile } from '../old-files.js';

/** How Hugo sees the layout of a content folder. */
export interface Content {
  /** Without the sections' own pages, and the files that belong to a bundle. */
  files: string[];
  /** Below the top, only a folder with an `_index` file is a section. */
  sectionOf: (folders: string[]) => string;
  /** Most of the writing is in sections, so what lies beside them is pages such as "About". */
  hasSections: boolean;
}

const BUNDLE_INDEX = /(^|\/)index\.([\w-]+\.)?(md|markdown|html|adoc|asciidoc)$/;

export function readContent(root: string, content: string): Content {
  const all = filesIn(root, content);
  const isSectionIndex = (file: string): boolean => posix.basename(file).startsWith('_index.');
  const sections = new Set(all.filter(isSectionIndex).map((file) => posix.relative(content, posix.dirname(file))));
  const bundles = all.filter((file) => BUNDLE_INDEX.test(file) && posix.dirname(file) !== content);
  const isResource = (file: string): boolean =>
    !bundles.includes(file) && bundles.some((index) => file.startsWith(`${posix.dirname(index)}/`));
  // HTML with no front matter is not content, and was copied as it is.
  const isCopied = (file: string): boolean => /\.html?$/.test(file) && Object.keys(fieldsOf(root, file)).length === 0;
  const files = all.filter((file) => !isSectionIndex(file) && !isResource(file) && !isCopied(file));
  const pages = files.filter(isPostFile).map((file) => posix.relative(content, file).replace(BUNDLE_INDEX, ''));
  const sectionOf = (folders: string[]): string =>
    folders.length <= 1 || sections.has(folders.join('/')) ? folders.join('/') : sectionOf(folders.slice(0, -1));
  return { files, sectionOf, hasSections: pages.filter((page) => page.includes('/')).length > pages.length / 2 };
}

/** The keys that the sections above a page hand down to it, the nearest first. */
export function cascadesOver(file: string, root: string, content: string): { index: string; rule: unknown }[] {
  const cascades = [];
  for (let folder = file; folder !== content && folder !== '.';) {
    folder = posix.dirname(folder);
    const index = posix.join(folder, '_index.md');
    cascades.push(
      ...[fieldOf(fieldsOf(root, index), 'cascade') ?? []].flat().map((rule: unknown) => ({ index, rule })),
    );
  }
  return cascades;
}
