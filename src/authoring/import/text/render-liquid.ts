import { posix } from 'node:path';
import { Context, Liquid, LiquidError } from 'liquidjs';
import { Problem } from '../../../base/diagnostic.js';
import type { Fields } from '../../../base/records.js';
import { textAt } from '../field-values.js';
import { filesIn, readLeniently } from '../old-files.js';
import { readData } from '../old-settings.js';
import { defaultsFor } from '../tools/jekyll-scopes.js';
import { markdownToHtml, withoutBlankLines } from './html-post.js';
import type { PostContext } from './post-context.js';

/** Gives what a piece of Liquid showed in the old blog, or `undefined` where only Jekyll itself could tell. */
export type RenderLiquid = (piece: string) => string | undefined;

const LIMITS = { parseLimit: 5e6, renderLimit: 2000, memoryLimit: 1e7 };
/** Jekyll works these out for a post, so its front matter does not have them as they were shown. */
const MADE_BY_JEKYLL = /^(url|id|date|content|excerpt|next|previous|path|name|slug|tags|categories|collection)$/;

/**
 * Follows the loops, conditions and includes of one Jekyll post. Its pieces share their variables. Liquid is given only
 * the blog's settings, `_data` and `_includes`, and can read no other file.
 */
export function openLiquid({ blog, post, subPath, linkTo }: PostContext): RenderLiquid {
  const folderOf = (name: string): string =>
    posix.join(textAt(blog.settings, 'source') ?? '.', textAt(blog.settings, `${name}_dir`) ?? `_${name}`);
  const includes = folderOf('includes');
  const templates = Object.fromEntries(
    filesIn(blog.root, includes).map((file) => [posix.relative(includes, file), readLeniently(blog.root, file)]),
  );
  const engine = new Liquid({
    ...LIMITS,
    templates,
    jekyllInclude: true,
    jekyllWhere: true,
    strictFilters: true,
    relativeReference: false,
    timezoneOffset: textAt(blog.settings, 'timezone') ?? 0,
    locale: 'en-US',
  });
  const inSite = (path: unknown): string =>
    /^(\w+:|\/\/)/.test(String(path)) ? String(path) : posix.join('/', subPath, typeof path === 'string' ? path : '');
  engine.registerFilter('relative_url', inSite);
  engine.registerFilter('absolute_url', inSite);
  engine.registerFilter('markdownify', (text: unknown) => (typeof text === 'string' ? markdownToHtml(text) : ''));

  // The build gives a path that starts with a slash the site's own address.
  const addresses = { url: textAt(blog.settings, 'baseurl') ? '' : subPath, baseurl: subPath };
  const defaults = defaultsFor(posix.relative(textAt(blog.settings, 'source') ?? '.', post.file), blog.settings);
  const known: Fields = { date: post.date?.iso, url: linkTo(post.file)?.path.slice(subPath.length) };
  const scope = {
    site: withUnknownKeysRefused({
      ...withNumbers(blog.settings),
      ...addresses,
      data: dataIn(blog.root, folderOf('data')),
    }),
    page: withUnknownKeysRefused(
      withNumbers({ ...defaults, ...post.fields, ...known }),
      (key) => MADE_BY_JEKYLL.test(key) && !known[key],
    ),
  };
  let hasFailed = false;
  let variables: Fields = {};
  return (piece) => {
    const isValue = piece.startsWith('{{');
    // Liquid shows nothing for a variable that it lacks, which would hide that an earlier piece failed to set it.
    const context = new Context(variables, engine.options, {
      globals: scope,
      strictVariables: isValue || (hasFailed && !/^\{%-?\s*include\b/.test(piece)),
      sync: true,
    });
    try {
      const text = String(engine.renderSync(engine.parse(piece), context));
      variables = { ...variables, ...context.bottom() };
      // kramdown reads a block of HTML to its closing tag, and Markdown here only to the first blank line.
      return /^\s*<[a-z]/i.test(text) && !text.includes('markdown=') ? withoutBlankLines(text) : text;
    } catch (error) {
      if (!(error instanceof LiquidError || error instanceof Problem)) throw error;
      hasFailed ||= !isValue;
      return undefined;
    }
  };
}

/** The files in `_data`, by their names. Each is read when a post first asks for it. */
function dataIn(root: string, folder: string): Fields {
  const data: Fields = {};
  for (const file of filesIn(root, folder)) {
    const [name = '', ...below] = posix.relative(folder, file).split('/');
    const get = (): unknown =>
      below.length > 0 ? dataIn(root, posix.join(folder, name)) : withNumbers(readData(root, file));
    Object.defineProperty(data, posix.parse(name).name, { get, enumerable: true, configurable: true });
  }
  return withUnknownKeysRefused(data);
}

/** Metadata is read with its numbers as text, which Liquid would not find equal to a number. */
function withNumbers<Value>(value: Value): Value {
  const asNumber = (_: string, item: unknown): unknown =>
    typeof item === 'string' && /^(0|-?[1-9]\d{0,14})$/.test(item) ? Number(item) : item;
  return JSON.parse(JSON.stringify(value ?? null), asNumber) as Value;
}

/** Makes it an error to ask for a key whose value is unknown here, such as `site.posts`. */
function withUnknownKeysRefused(fields: Fields, isUnknown = (key: string): boolean => !(key in fields)): Fields {
  const check = (key: string | symbol): void => {
    // Liquid asks every object for its own hook.
    if (typeof key === 'string' && key !== 'toLiquid' && isUnknown(key)) {
      throw new Problem({ message: `Only Jekyll knows "${key}".` });
    }
  };
  return new Proxy(fields, {
    getOwnPropertyDescriptor(target, key) {
      check(key);
      return Reflect.getOwnPropertyDescriptor(target, key);
    },
  });
}
