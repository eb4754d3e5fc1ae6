import { createHash } from 'node:crypto';
import { posix } from 'node:path';
import type { Fields } from '../../../base/records.js';
import { toPagePath } from '../../../config/url-path.js';
import { readFlag } from '../../../formats/metadata/keys.js';
import { dateInZone, isDate, readDate } from '../../../posts/dates.js';
import { fieldOf } from '../../../posts/layers.js';
import type { PostDate } from '../../../posts/post.js';
import { isScalar } from '../../../posts/values.js';
import { listAt, phrasesAsLists, textAt } from '../field-values.js';
import type { OldAddress, OldPost, OpenBlog } from '../old-blog.js';
import { fieldsOf, filesIn, firstPresent, matchesGlobs, readLeniently } from '../old-files.js';
import { readSettings } from '../old-settings.js';
import { withoutEnding } from '../url-parts.js';
import { sortPages } from './pages.js';
import { dateParts, fillPattern, namesZone, ZONE_DOUBT } from './patterns.js';

const NAME_PARTS = new Map(
  Object.entries({ year: '\\d{4}', month: '\\d\\d', day: '\\d\\d', i_month: '\\d\\d?', i_day: '\\d\\d?' }),
);
/** Letters that Unicode does not take apart into a plain one and an accent. */
const PLAIN_LETTERS = new Map(
  'Æ:AE æ:ae Đ:D đ:d ı:i Ł:L ł:l Ø:O ø:o Œ:OE œ:oe ß:s'.split(' ').map((pair) => [pair.charAt(0), pair.slice(2)]),
);

export const openHexo: OpenBlog = (root, given) => {
  const settings = readSettings(root, ['_config.yml', '_config.yaml', '_config.json']);
  const source = textAt(settings, 'source_dir') ?? 'source';
  const posts = firstPresent(root, [`${source}/_posts`, '_posts', 'posts']) ?? '.';
  const drafts = posix.join(source, '_drafts');
  const pattern = given ?? textAt(settings, 'permalink') ?? ':year/:month/:day/:title/';
  const naming = textAt(settings, 'new_post_name') ?? ':title.md';

  const isUnrendered = matchesGlobs(
    root,
    ['skip_render', 'exclude', 'ignore'].flatMap((key) => listAt(settings, key)).map((glob) => `${source}/${glob}`),
  );
  const pathOfPage = (file: string): string | undefined => {
    const fields = fieldsOf(root, file);
    if (/(^|\/)_/.test(posix.relative(source, file)) || isUnrendered(file) || !textAt(fields, 'title')) {
      return undefined;
    }
    return toPagePath(textAt(fields, 'permalink') ?? posix.relative(source, file).replace(/\.\w+$/, '.html'));
  };
  const { pages, skippedPages } = sortPages(
    root,
    posts === `${source}/_posts` ? filesIn(root, source) : [],
    pathOfPage,
  );

  const addressOf = ({ file, fields, date }: OldPost): OldAddress => {
    const hiddenBy = textAt(fields, 'password') && 'its "password", which would no longer protect it';
    const page = pages.includes(file) && pathOfPage(file);
    if (page) return { path: page, slug: posix.basename(withoutEnding(page)), hiddenBy, entryKeys: { page: true } };
    const isDraft = file.startsWith(`${drafts}/`);
    const named = readName(posix.relative(isDraft ? drafts : posts, file), naming);
    // Hexo goes by the file's name, whatever "slug" says.
    const { title } = named;
    const slug = posix.basename(title);
    if (isDraft) return { slug, entryKeys: { draft: true } };
    const pathAt = (day: PostDate | undefined): string => {
      const seconds = day && String(day.time / 1000);
      const parts = new Map([
        ...Object.entries(named),
        ...dateParts(day),
        ['name', slug],
        ['post_title', slugize(textAt(fields, 'title') ?? '').toLowerCase()],
        ['category', pathOfCategory(categoryLines(fields).at(-1) ?? [], settings)],
        ['timestamp', seconds],
        ['hash', seconds && createHash('sha1').update(`${title}${seconds}`).digest('hex').slice(0, 12)],
      ]);
      return fillPattern(
        pattern,
        (name) =>
          parts.get(name) ??
          textAt(fields, name.toLowerCase()) ??
          textAt(settings, `permalink_defaults.${name.toLowerCase()}`),
      );
    };
    const own = textAt(fields, 'permalink');
    // The day in a URL was that of the machine that built the blog, even with a zone in the settings.
    const zone = textAt(settings, 'timezone');
    const isZoned = namesZone(textAt(fields, 'date'));
    // Hexo drops a date's own zone once it has the time in UTC, and then reads that as a time in the blog's zone.
    const reread = date && isZoned && zone ? readDate(dateInZone(date.time, 'UTC').iso.slice(0, 19), zone) : date;
    const moments = date && reread && isDate(reread) && (isZoned || zone) && !own ? [date.time, reread.time] : [];
    const onServer = moments.map((time) => pathAt(dateInZone(time, 'UTC')));
    return {
      doubt: onServer.some((path) => path !== pathAt(date)) ? ZONE_DOUBT : undefined,
      path: own ?? pathAt(date),
      slug,
      aliases: ['alias', 'aliases', 'redirect_from'].flatMap((key) => listAt(fields, key)),
      alternatives: onServer,
      hiddenBy,
      entryKeys: {
        ...phrasesAsLists(fields),
        ...(!date && named.year && named.month && named.day && { date: `${named.year}-${named.month}-${named.day}` }),
      },
    };
  };
  const packages = readLeniently(root, 'package.json');
  const feeds = listAt(settings, 'feed.path');
  const files = [posts, drafts].flatMap((folder) =>
    filesIn(root, folder).filter((file) => !/(^|\/)_/.test(posix.relative(folder, file))),
  );
  return {
    tool: 'hexo',
    dialect: 'hexo',
    root,
    settings,
    url: urlOf(settings),
    pattern,
    doubt: /"hexo-[\w-]*(permalink|slug|i18n)/.test(packages) ? 'a plugin may change the URLs' : undefined,
    files: [...files, ...pages],
    skippedPages,
    staticFolders: [source, '.'],
    servesFilesBesidePosts: true,
    // Hexo's renderers break lines unless they are told not to. Only Pandoc does not.
    breaksLines:
      !packages.includes('hexo-renderer-pandoc') &&
      ['marked', 'kramed', 'markdown.render'].every((key) => readFlag(textAt(settings, `${key}.breaks`)) !== false),
    builtFolders: [textAt(settings, 'public_dir') ?? 'public'],
    feeds: feeds.length > 0 || !packages.includes('hexo-generator-feed') ? feeds : ['atom.xml'],
    addressOf,
    tagPagesOf: ({ fields }) => [
      ...listAt(fields, 'tags').map((tag) => {
        const name = inCase(slugize(textAt(settings, `tag_map.${tag.toLowerCase()}`) ?? tag), settings);
        return { tag, path: `/${textAt(settings, 'tag_dir') ?? 'tags'}/${name}/` };
      }),
      ...categoryLines(fields).flatMap((line) =>
        line.map((tag, depth) => ({
          tag,
          path: `/${textAt(settings, 'category_dir') ?? 'categories'}/${pathOfCategory(line.slice(0, depth + 1), settings)}/`,
        })),
      ),
    ],
  };
};

/** Before Hexo 5, the sub-path could be in `root` alone. */
function urlOf(settings: Fields): string | undefined {
  const url = textAt(settings, 'url') ?? '';
  const root = textAt(settings, 'root') ?? '/';
  return root === '/' ? url || undefined : (URL.parse(url)?.origin ?? '') + root;
}

/** The parts of a file's name, by the pattern in `new_post_name`. */
function readName(file: string, naming: string): { title: string } & Record<string, string | undefined> {
  const [stem = '', pattern = ''] = [file, naming].map((name) => name.replace(/\.\w+$/, ''));
  const names: string[] = [];
  const source = pattern.replace(/:(\w*[^_\W])|\W/g, (sign, name: string | undefined) => {
    if (name) names.push(name);
    return name ? `(${NAME_PARTS.get(name) ?? '.+?'})` : `\\${sign}`;
  });
  const values = new RegExp(`^${source}$`).exec(stem)?.slice(1) ?? [];
  return { title: slugize(stem), ...Object.fromEntries(values.map((value, index) => [names[index] ?? '', value])) };
}

/** A plain list is one line of categories, each inside the one before. A list of lists has several lines. */
function categoryLines(fields: Fields): string[][] {
  const list: unknown[] = [fieldOf(fields, 'categories') ?? fieldOf(fields, 'category') ?? []].flat();
  return (list.some(Array.isArray) ? list : [list]).map((line) => [line].flat().filter(isScalar).map(String));
}

function pathOfCategory(line: string[], settings: Fields): string {
  const path = line.map((name) => slugize(textAt(settings, `category_map.${name.toLowerCase()}`) ?? name)).join('/');
  return path ? inCase(path, settings) : (textAt(settings, 'default_category') ?? 'uncategorized');
}

function inCase(path: string, settings: Fields): string {
  const letterCase = textAt(settings, 'filename_case');
  return letterCase === '1' ? path.toLowerCase() : letterCase === '2' ? path.toUpperCase() : path;
}

function slugize(text: string): string {
  const unaccented = text.replace(
    /[\u00c0-\u024f\u1e00-\u1eff]/g,
    (letter) => PLAIN_LETTERS.get(letter) ?? letter.normalize('NFD').charAt(0),
  );
  return unaccented.replace(/[\s!-/:-@[-`{-~]+/g, '-').replace(/^-|-$/g, '');
}
