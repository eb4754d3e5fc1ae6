import { posix } from 'node:path';
import { dateInZone, splitDatedName } from '../../posts/dates.js';
import { fieldOf } from '../../posts/layers.js';
import type { PostDate } from '../../posts/post.js';
import type { OldAddress, OldPost, OpenBlog } from './old-blog.js';
import { dateParts, fillPattern } from './patterns.js';
import { filesIn, firstPresent, listAt, readSettings, textAt } from './sources.js';

const STYLES = new Map([
  ['date', '/:categories/:year/:month/:day/:title:output_ext'],
  ['pretty', '/:categories/:year/:month/:day/:title/'],
  ['ordinal', '/:categories/:year/:y_day/:title:output_ext'],
  ['none', '/:categories/:title:output_ext'],
]);
const IN_POSTS = /(^|\/)_(posts|drafts)\//;

export const openJekyll: OpenBlog = (root, given) => {
  const settings = readSettings(root, ['_config.yml', '_config.yaml', '_config.toml']);
  const source = textAt(settings, 'source') ?? '.';
  const all = filesIn(root, source).filter((file) => !/(^|\/)vendor\//.test(file));
  const loose = (): string[] =>
    filesIn(root, firstPresent(root, ['posts']) ?? '.').filter((file) => /(^|\/)\d{4}-/.test(file));
  const style = given ?? textAt(settings, 'collections.posts.permalink') ?? textAt(settings, 'permalink') ?? 'date';
  const timeZone = textAt(settings, 'timezone');
  const url = textAt(settings, 'url');

  const addressOf = (post: OldPost): OldAddress => {
    const { file, date } = post;
    const fields = { ...defaultsFor(file, fieldOf(settings, 'defaults')), ...post.fields };
    const stem = posix.parse(file).name;
    const named = splitDatedName(stem);
    const slug = textAt(fields, 'slug') ?? named.rest;
    const entry = { title: textAt(fields, 'title') ? undefined : titleOf(named.rest) };
    if (/(^|\/)_drafts\//.test(file)) return { slug: slugify(slug), entry: { ...entry, draft: true } };
    if (!named.date) return { slug: slugify(slug), entry, hiddenBy: 'its name, which has no date' };
    const chosen = textAt(post.fields, 'permalink') ?? given ?? textAt(fields, 'permalink') ?? style;
    const folders = IN_POSTS.test(file) ? posix.relative(source, file).split(IN_POSTS)[0]?.split('/') : [];
    const own = typeof fields.categories === 'string' ? fields.categories.split(/\s+/) : listAt(fields, 'categories');
    const categories = [...(folders ?? []), ...listAt(fields, 'category'), ...own].filter((name) => /^[^_]/.test(name));
    const pathAt = (day: PostDate | undefined): string => {
      const parts = new Map([
        ...dateParts(day),
        ['title', slug.replace(/[^\p{L}\p{M}\p{N}._~!$&'()+,;=@]+/gu, '-').replace(/^-|-$/g, '')],
        ['slug', slugify(slug)],
        ['name', slugify(stem)],
        ['categories', [...new Set(categories.map((name) => name.toLowerCase()))].join('/')],
        ['slugified_categories', [...new Set(categories.map(slugify))].join('/')],
        ['collection', 'posts'],
        ['output_ext', '.html'],
      ]);
      return fillPattern(STYLES.get(chosen) ?? chosen, (name) => parts.get(name));
    };
    const hasZone = /\d:\d\d.*(z|[+-]\d|utc|gmt)/i.test(textAt(fields, 'date') ?? '');
    const inZone = (zone: string): PostDate | undefined => (date && hasZone ? dateInZone(date.time, zone) : date);
    const path = pathAt(timeZone ? inZone(timeZone) : date);
    // With no zone set, the day was that of the machine that built the blog. A path with no ending was a file too.
    const aliases = [timeZone ? path : pathAt(inZone('UTC')), /(\/|\.html?)$/.test(path) ? path : `${path}.html`];
    const isExcluded = listAt(settings, 'exclude').some((rule) =>
      posix.relative(source, file).startsWith(rule.replace(/^\.?\/|\*.*/g, '') || '/'),
    );
    const isUnpublished = fieldOf(fields, 'published') === false && fieldOf(post.fields, 'published') === undefined;
    const hiddenBy = isExcluded
      ? '"exclude" in the settings'
      : isUnpublished
        ? '"defaults" in the settings'
        : undefined;
    return { path, slug: slugify(slug), aliases, entry, hiddenBy };
  };
  return {
    tool: 'jekyll',
    root,
    settings,
    url: url && url + (textAt(settings, 'baseurl') ?? ''),
    pattern: STYLES.get(style) ?? style,
    files: all.some((file) => IN_POSTS.test(file)) ? all.filter((file) => IN_POSTS.test(file)) : loose(),
    staticFolders: [source],
    addressOf,
  };
};

/** The front matter that `defaults` in the settings gives to a post. */
function defaultsFor(file: string, defaults: unknown): object {
  const applying = [defaults].flat().filter((rule) => {
    const folder = textAt(rule, 'scope.path')?.replace(/^\.?\/|\*.*/g, '') ?? '';
    return (textAt(rule, 'scope.type') ?? 'posts') === 'posts' && (folder === '.' || file.startsWith(folder));
  });
  return Object.fromEntries(applying.flatMap((rule) => Object.entries(fieldOf(rule, 'values') ?? {})));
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
