import { posix } from 'node:path';
import type { Fields } from '../../../base/records.js';
import { readFlag } from '../../../formats/metadata/keys.js';
import { dateInZone, splitDatedName } from '../../../posts/dates.js';
import { fieldOf } from '../../../posts/layers.js';
import type { PostDate } from '../../../posts/post.js';
import { listAt, textAt } from '../field-values.js';
import type { OldAddress, OldPost, OpenBlog, TagAddress } from '../old-blog.js';
import { filesIn, firstPresent, readLeniently } from '../old-files.js';
import { readSettings } from '../old-settings.js';
import { subPathOf, withoutEnding } from '../url-parts.js';
import { pagePaths } from './jekyll-pages.js';
import { defaultsFor, hiddenByJekyll } from './jekyll-scopes.js';
import { sortPages } from './pages.js';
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
  const url = textAt(settings, 'url') ?? (domain && `https://${domain}`);
  const baseUrl = textAt(settings, 'baseurl');
  const subPath = subPathOf(baseUrl);
  const linksRepeatSubPath = subPath !== '' && subPathOf(url).endsWith(subPath);
  const blogUrl =
    (url || (URL.parse(baseUrl ?? '')?.origin ?? '')).replace(/\/$/, '') + (linksRepeatSubPath ? '' : subPath);

  const posts = all.filter((file) => IN_POSTS.test(file));
  const pageStyle = given ?? textAt(settings, 'permalink') ?? 'date';
  const pathOfPage = pagePaths(root, settings, STYLES.get(pageStyle) ?? pageStyle);
  const rest = posts.length > 0 ? all.filter((file) => !IN_POSTS.test(file)) : [];
  const { pages, skippedPages } = sortPages(root, rest, (file) => pathOfPage(posix.relative(source, file)));

  const addressOfPage = ({ file }: OldPost): OldAddress => {
    const path = pathOfPage(posix.relative(source, file)) ?? '';
    const slug = slugify(posix.basename(withoutEnding(path)));
    return { path, slug, alternatives: [asFile(path)], entryKeys: { page: true } };
  };
  const addressOfPost = (post: OldPost): OldAddress => {
    const file = posix.relative(source, post.file);
    const defaults = defaultsFor(file, settings);
    const fields = { ...defaults, ...post.fields };
    const stem = posix.parse(file).name;
    const name = splitDatedName(stem).rest.replace(/\.+$/, '');
    const slug = textAt(fields, 'slug') ?? name;
    const entryKeys = {
      title: textAt(fields, 'title') ? undefined : titleOf(name),
      // Jekyll shows every date in the blog's zone, whichever it was written in.
      date:
        post.date && timeZone && namesZone(textAt(fields, 'date'))
          ? dateInZone(post.date.time, timeZone).iso
          : undefined,
    };
    if (/(^|\/)_drafts\//.test(file)) return { slug: slugify(slug), entryKeys: { ...entryKeys, draft: true } };
    if (!/^\d{4}-\d\d?-\d\d?-/.test(stem)) {
      return { slug: slugify(slug), entryKeys, hiddenBy: 'its name, which does not start with YYYY-MM-DD-' };
    }
    const chosen = textAt(post.fields, 'permalink') ?? given ?? textAt(fields, 'permalink') ?? style;
    const inCollection = posix.relative(textAt(settings, 'collections_dir') ?? '.', file);
    const [, above = '', below = file] = /^(?:(.*?)\/)?_posts\/(.*)/.exec(inCollection) ?? [];
    const inherited = [...above.split('/').filter(Boolean), ...wordsAt(defaults, 'categories')];
    const categories = [...inherited, ...wordsAt(post.fields, 'categories'), ...listAt(fields, 'category')];
    // The copy lies in no such folder and under no `defaults`, so its entry takes over what those gave.
    const inheritedKeys = {
      categories: inherited.length > 0 ? [...new Set(categories)] : undefined,
      tags: fieldOf(post.fields, 'tags') ? undefined : fieldOf(defaults, 'tags'),
      author: fieldOf(post.fields, 'author') ? undefined : fieldOf(defaults, 'author'),
    };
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
    const alternatives = [...others, asFile(path)];
    const doubt = !timeZone && others.some((other) => other !== path) ? ZONE_DOUBT : undefined;
    const hiddenBy = hiddenByJekyll({ file, above, below, fields: post.fields }, settings);
    // A category that is named as the sub-path is no slip: the URLs really had both.
    const repeatsSubPath = subPathOf(blogUrl) !== '' && posix.join('/', chosen).startsWith(`${subPathOf(blogUrl)}/`);
    return {
      path,
      slug: slugify(slug),
      alternatives,
      repeatsSubPath,
      doubt,
      entryKeys: { ...entryKeys, ...inheritedKeys },
      hiddenBy,
    };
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
    files: posts.length > 0 ? [...posts, ...pages] : loose(),
    skippedPages,
    staticFolders: [source],
    breaksLines: readFlag(textAt(settings, 'kramdown.hard_wrap')),
    builtFolders: [textAt(settings, 'destination') ?? '_site'],
    feeds: [
      ...all
        .map((file) => posix.relative(source, file))
        .filter((file) => /^(\w+\/)?(feed|atom|rss)\.xml$/.test(file) && !file.startsWith('_')),
      ...(hasFeedPlugin ? [textAt(settings, 'feed.path') ?? 'feed.xml'] : []),
    ],
    addressOf: (post) => (pages.includes(post.file) ? addressOfPage(post) : addressOfPost(post)),
    tagPagesOf: ({ fields }) => archivesOf(fields, settings),
    pathOfPage,
  };
};

/** Jekyll wrote a path with no ending, such as `/about`, to `about.html`. */
function asFile(path: string): string {
  return /(\/|\.html?)$/.test(path) ? path : `${path}.html`;
}

/** The pages that the jekyll-archives plugin makes for a post's tags and categories. */
function archivesOf(fields: Fields, settings: Fields): TagAddress[] {
  const enabled = listAt(settings, 'jekyll-archives.enabled');
  return Object.entries({ tag: 'tags', category: 'categories' }).flatMap(([one, many]) => {
    if (!enabled.includes('all') && !enabled.includes(many)) return [];
    const pattern = textAt(settings, `jekyll-archives.permalinks.${one}`) ?? `/${one}/:name/`;
    const names = [...wordsAt(fields, many), ...listAt(fields, one)];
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

/** A list, or a text whose words Jekyll takes for one. */
function wordsAt(fields: Fields, key: string): string[] {
  return textAt(fields, key)?.split(/\s+/) ?? listAt(fields, key);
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
