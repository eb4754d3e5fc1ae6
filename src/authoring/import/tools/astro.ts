import { posix } from 'node:path';
import { slug as githubSlug } from 'github-slugger';
import { textAt } from '../field-values.js';
import type { OldAddress, OldPost, OpenBlog } from '../old-blog.js';
import { fieldsOf, filesIn } from '../old-files.js';
import { readCode, stringIn } from '../old-settings.js';

export const ASTRO_SETTINGS = ['mjs', 'ts', 'js', 'mts', 'cjs'].map((ending) => `astro.config.${ending}`);

const CONTENT = /\.(md|markdown|mdx|mdoc)$/;
const PARAMETER = /\[(?:\.\.\.)?\w+\]/g;
/** The usual way to name a page after its entry. With any other, the URL is the work of code. */
const PLAIN_PARAMETERS = /params\s*:\s*\{\s*\w+\s*:\s*\w+\.(id|slug)\s*,?\s*\}/;

interface Collection {
  folder: string;
  /** The page that shows its entries, as a path such as `/blog/[...slug]`. */
  route?: string;
  isPlain: boolean;
}

export const openAstro: OpenBlog = (root, given) => {
  const code = readCode(root, ASTRO_SETTINGS);
  const source = posix.normalize(stringIn(code, 'srcDir') ?? 'src');
  const pages = posix.join(source, 'pages');
  const collections = findCollections(root, source);
  const collectionOf = (file: string) => collections.find(({ folder }) => file.startsWith(`${folder}/`));
  const inStyle = (path: string): string => (stringIn(code, 'format') === 'file' ? `${path}.html` : `${path}/`);

  const addressOf = ({ file, fields, date }: OldPost): OldAddress => {
    const collection = collectionOf(file);
    const stem = posix.relative(collection?.folder ?? pages, file).replace(CONTENT, '');
    if (stem.split('/').some((name) => name.startsWith('_'))) {
      return { slug: githubSlug(posix.basename(stem)).replace(/^_+/, ''), hiddenBy: 'the underscore in its path' };
    }
    const entryKeys = { page: !date || undefined };
    const withoutIndex = (path: string): string => path.replace(/\/index$/, '');
    if (!collection) {
      return { path: inStyle(`/${withoutIndex(stem)}`), slug: posix.basename(withoutIndex(stem)), entryKeys };
    }
    const id =
      textAt(fields, 'slug') ??
      withoutIndex(
        stem
          .split('/')
          .map((name) => githubSlug(name))
          .join('/'),
      );
    const route = collection.route ?? `/${posix.basename(collection.folder)}/[slug]`;
    return {
      path: given?.replace(/:slug|\[[.\w]+\]/, () => id) ?? inStyle(route.replace(PARAMETER, () => id)),
      slug: posix.basename(id),
      doubt: collection.isPlain || given ? undefined : "the site's own code names its pages, and is never run",
      entryKeys,
    };
  };
  const isContent = (file: string): boolean => {
    const collection = collectionOf(file);
    if (!collection) return file.startsWith(`${pages}/`) && !/^(index|404)\./.test(posix.relative(pages, file));
    // A collection with no page and no dates holds such things as the authors' biographies.
    return collection.route !== undefined || Object.keys(fieldsOf(root, file)).some((key) => /date|publi/i.test(key));
  };
  const folders = [pages, ...collections.map(({ folder }) => folder)];
  return {
    tool: 'astro',
    dialect: 'plain',
    root,
    settings: {},
    url: (URL.parse(stringIn(code, 'site') ?? '')?.origin ?? '') + posix.join('/', stringIn(code, 'base') ?? ''),
    pattern:
      given ?? (collections.flatMap(({ route }) => (route ? inStyle(route) : [])).join(' and ') || '/:folder/:name/'),
    files: [...new Set(folders.flatMap((folder) => filesIn(root, folder)))].filter(
      (file) => CONTENT.test(file) && isContent(file),
    ),
    staticFolders: [stringIn(code, 'publicDir') ?? 'public', '.'],
    importRoot: source,
    breaksLines: /remark-breaks/.test(code),
    builtFolders: [stringIn(code, 'outDir') ?? 'dist', 'dist/client'],
    feeds: filesIn(root, pages).flatMap(
      (file) => /^[\w/]*(rss|feed|atom)\.xml(?=\.[jt]s$)/.exec(posix.relative(pages, file))?.[0] ?? [],
    ),
    addressOf,
  };
};

function findCollections(root: string, source: string): Collection[] {
  const definitions = readCode(
    root,
    ['content.config', 'content/config'].flatMap((stem) =>
      ['ts', 'mjs', 'js'].map((ending) => `${source}/${stem}.${ending}`),
    ),
  );
  const folders = new Map<string, string>();
  for (const parent of ['data', 'content'].map((name) => posix.join(source, name))) {
    for (const file of filesIn(root, parent).filter((each) => CONTENT.test(each))) {
      const [name = '', ...rest] = posix.relative(parent, file).split('/');
      if (rest.length > 0) folders.set(posix.join(parent, name), name);
    }
  }
  for (const definition of definitions.split(/\b(?=\w+\s*[=:]\s*defineCollection\()/).slice(1)) {
    const name = /^\w+/.exec(definition)?.[0] ?? '';
    const base = stringIn(definition, 'base');
    if (base && !base.includes('..')) folders.set(posix.join(base, '.').replace(/\/$/, ''), name);
  }

  const pages = posix.join(source, 'pages');
  const routes = filesIn(root, pages)
    .filter(
      (file) => file.endsWith('.astro') && file.match(PARAMETER)?.length === 1 && !/page\]|\[(tag|categ)/.test(file),
    )
    .map((file) => ({
      route: `/${posix.relative(pages, file).replace(/(\/index)?\.astro$/, '')}`,
      code: readCode(root, [file]),
    }));
  return [...folders].map(([folder, name]) => {
    const names = [name, posix.basename(folder)];
    const named = routes.filter(({ code }) => names.includes(stringIn(code, 'getCollection') ?? ''));
    const shown = named.find(({ code }) => /\brender\(/.test(code)) ?? named[0];
    const isPlain = !!shown && PLAIN_PARAMETERS.test(shown.code) && !definitions.includes('generateId');
    return { folder, route: shown?.route, isPlain };
  });
}
