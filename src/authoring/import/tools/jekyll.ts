import { posix } from 'node:path';
import type { Fields } from '../../../base/records.js';
import { readFlag } from '../../../formats/metadata/keys.js';
import { dateInZone, splitDatedName } from '../../../posts/dates.js';
import type { PostDate } from '../../../posts/post.js';
import { listAt, textAt } from '../field-values.js';
import type { OldAddress, OldPost, OpenBlog, TagPage } from '../old-blog.js';
import { filesIn, firstPresent, readLeniently } from '../old-files.js';
import { readSettings } from '../old-settings.js';
import { subPathOf } from '../url-parts.js';
import { pathOfPage } from './jekyll-pages.js';
import { defaultsFor, hiddenByJekyll } from './jekyll-scopes.js';
import { dateParts, fillPattern, namesZone, ZONE_DOUBT } from './patterns.js';

const STYLES = new Map([
  ['date', '/:categories/:year/:month/:day/:title:output_ext'],
  ['pretty', '/:categories/:year/:month/:day/:title/'],
  ['ordinal', '/:categories/:year/:y_day/:title:output_ext'],
  ['weekdate', '/:categories/:year/W:week/:short_day/:title:output_ext'],
  ['none', '/:categories/:title:output_ext'],
]);
export const JEKYLL_SETTINGS = ['_config.yml', '_config.yaml', '_config.toml'];
const IN_POSTS = /(^|\/)_(posts|drafts)\//;

export const openJekyll: OpenBlog = (root, given) => {
  const settings = readSettings(root, JEKYLL_SETTINGS);
  const source = textAt(settings, 'source') ?? '.';
  const all = filesIn(root, source).filter((file) => !/(^|\/)vendor\//.test(file));
  const loose = (): string[] =>
    filesIn(root, firstPresent(root, ['posts']) ?? '.').filter((file) => /(^|\/)\d{4}-/.test(file));
  const style = given ?? textAt(settings, 'collections.posts.permalink') ?? textAt(settings, 'permalink') ?? 'date';
  const timeZone = textAt(settings, 'timezone');
  const domain = readLeniently(root, posix.join(source, 'CNAME')).trim();
  const [url = domain && `https://${domain}`, baseUrl] = [textAt(settings, 'url'), textAt(settings, 'baseurl')];
  const subPath = subPathOf(baseUrl);
  const linksRepeatSubPath = subPath !== '' && subPathOf(url).endsWith(subPath);
  const blogUrl =
    (url || (URL.parse(baseUrl ?? '')?.origin ?? '')).replace(/\/$/, '') + (linksRepeatSubPath ? '' : subPath);

  const addressOf = (post: OldPost): OldAddress => {
    const file = posix.relative(source, post.file);
    const defaults = defaultsFor(file, settings);
    const fields = { ...defaults, ...post.fields };
    const stem = posix.parse(file).name;
    const name = splitDatedName(stem).rest.replace(/\.+$/, '');
    const slug = textAt(fields, 'slug') ?? name;
    const entry = {
      title: textAt(fields, 'title') ? undefined : titleOf(name),
      // Jekyll shows every date in the blog's zone, whichever it was written in.
      date:
        post.date && timeZone && namesZone(textAt(fields, 'date'))
          ? dateInZone(post.date.time, timeZone).iso
          : undefined,
    };
    if (/(^|\/)_drafts\//.test(file)) return { slug: slugify(slug), entry: { ...entry, draft: true } };
    if (!/^\d{4}-\d\d?-\d\d?-/.test(stem)) {
      return { slug: slugify(slug), entry, hiddenBy: 'its name, which does not start with YYYY-MM-DD-' };
    }
    const chosen = textAt(post.fields, 'permalink') ?? given ?? textAt(fields, 'permalink') ?? style;
    const inCollection = posix.relative(textAt(settings, 'collections_dir') ?? '.', file);
    const [, above = '', below = file] = /^(?:(.*?)\/)?_posts\/(.*)/.exec(inCollection) ?? [];
    const categories = [
      ...above.split('/').filter(Boolean),
      ...[defaults, post.fields].flatMap(
        (each) => textAt(each, 'categories')?.split(/\s+/) ?? listAt(each, 'categories'),
      ),
      ...listAt(fields, 'category'),
    ];
    const pathAt = (day: PostDate | undefined): string => {
      const parts = new Map([
        ...dateParts(day),
        ['title', slug.replace(/[^\p{L}\p{M}\p{N}._~!$&'()+,;=@]+/gu, '-').replace(/^-|-$/g, '')],
        ['slug', slugify(slug)],
        ['name', slugify(stem)],
        ['path', posix.join(above, below).replace(/\.+\w+$/, '')],
        ['categories', [...new Set(categories.map((each) => each.toLowerCase()))].join('/')],
        ['slugified_categories', [...new Set(categories.map(slugify))].join('/')],
        ['collection', 'posts'],
        ['output_ext', '.html'],
      ]);
      return fillPattern(STYLES.get(chosen) ?? chosen, (part) => parts.get(part));
    };
    const [path = '', ...others] = possibleDates(post.date, textAt(fields, 'date'), timeZone).map(pathAt);
    // A path with no ending was a file too.
    const alternatives = [...others, /(\/|\.html?)$/.test(path) ? path : `${path}.html`];
    const doubt = !timeZone && others.some((other) => other !== path) ? ZONE_DOUBT : undefined;
    const hiddenBy = hiddenByJekyll({ file, above, below, fields: post.fields }, settings);
    // A category that is named as the sub-path is no slip: the URLs really had both.
    const repeatsSubPath = subPathOf(blogUrl) !== '' && posix.join('/', chosen).startsWith(`${subPathOf(blogUrl)}/`);
    return { path, slug: slugify(slug), alternatives, repeatsSubPath, doubt, entry, hiddenBy };
  };
  const setsUrls = all.some(
    (file) => /(^|\/)_plugins\//.test(file) && /permalink|url_placeholders|UrlDrop/.test(readLeniently(root, file)),
  );
  const hasFeedPlugin = ['plugins', 'gems'].some((key) => listAt(settings, key).includes('jekyll-feed'));
  return {
    tool: 'jekyll',
    dialect: 'jekyll',
    root,
    settings,
    url: blogUrl || undefined,
    linksRepeatSubPath,
    pattern: STYLES.get(style) ?? style,
    doubt: setsUrls ? 'a plugin in _plugins may change the URLs' : undefined,
    files: all.some((file) => IN_POSTS.test(file)) ? all.filter((file) => IN_POSTS.test(file)) : loose(),
    staticFolders: [source],
    breaksLines: readFlag(textAt(settings, 'kramdown.hard_wrap')),
    builtFolders: [textAt(settings, 'destination') ?? '_site'],
    feeds: [
      ...all
        .map((file) => posix.relative(source, file))
        .filter((file) => /^(\w+\/)?(feed|atom|rss)\.xml$/.test(file) && !file.startsWith('_')),
      ...(hasFeedPlugin ? [textAt(settings, 'feed.path') ?? 'feed.xml'] : []),
    ],
    addressOf,
    tagPagesOf: ({ fields }) => archivesOf(fields, settings),
    pathOfPage: (file) => pathOfPage(root, file, settings, STYLES.get(style) ?? style),
  };
};

/** The pages that the jekyll-archives plugin makes for a post's tags and categories. */
function archivesOf(fields: Fields, settings: Fields): TagPage[] {
  const enabled = listAt(settings, 'jekyll-archives.enabled');
  return Object.entries({ tag: 'tags', category: 'categories' }).flatMap(([one, many]) => {
    if (!enabled.includes('all') && !enabled.includes(many)) return [];
    const pattern = textAt(settings, `jekyll-archives.permalinks.${one}`) ?? `/${one}/:name/`;
    const names = [...(textAt(fields, many)?.split(/\s+/) ?? listAt(fields, many)), ...listAt(fields, one)];
    return names.map((tag) => ({ tag, path: pattern.replace(':name', () => slugify(tag)) }));
  });
}

/** The dates that Jekyll may have put in a URL, the likeliest first. */
function possibleDates(
  date: PostDate | undefined,
  written: string | undefined,
  timeZone: string | undefined,
): (PostDate | undefined)[] {
  if (!date) return [date];
  // With no zone set, the day was that of the machine that built the blog, which on GitHub Pages is UTC.
  if (namesZone(written)) return timeZone ? [dateInZone(date.time, timeZone)] : [dateInZone(date.time, 'UTC'), date];
  // Ruby takes a YAML timestamp with no zone for UTC, unless it is in quotes.
  const isTimestamp = /^\d{4}-\d\d?-\d\d?[t ]+\d\d?:\d\d:\d\d/i.test(written ?? '');
  return timeZone && isTimestamp ? [dateInZone(Date.parse(`${date.iso.slice(0, 19)}Z`), timeZone), date] : [date];
}

function slugify(text: string): string {
  return text
    .replace(/[^\p{L}\p{M}\p{N}]+/gu, '-')
    .replace(/^-|-$/g, '')
    .toLowerCase();
}

function titleOf(slug: string): string {
  return slug.replace(/(?:^|-)(.)/gu, (_, first: string) => ` ${first.toUpperCase()}`).trim();
}
