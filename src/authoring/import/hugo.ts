import { basename, posix } from 'node:path';
import { readFlag } from '../../posts/keys.js';
import { dateParts, filesIn, fillPattern, firstPresent, listAt, readSettings, textAt } from './old-blog.js';
import type { OldAddress, OldPost, OpenBlog } from './old-blog.js';

const inFormats = (stem: string): string[] => ['toml', 'yaml', 'yml', 'json'].map((format) => `${stem}.${format}`);

export const HUGO_SETTINGS = ['hugo', 'config', 'config/_default/hugo', 'config/_default/config'].flatMap(inFormats);

export const openHugo: OpenBlog = (root, given) => {
  const settings = readSettings(root, HUGO_SETTINGS);
  const permalinks = settings.permalinks ?? readSettings(root, inFormats('config/_default/permalinks'));
  const known = firstPresent(root, [textAt(settings, 'contentdir') ?? 'content']);
  const content = known ?? firstPresent(root, ['posts']) ?? '.';
  const isOn = (key: string): boolean => readFlag(textAt(settings, key)) === true;
  const urlize = (text: string): string => {
    const kept = text
      .trim()
      .replace(/[^\p{L}\p{M}\p{N}\s./_#+~@-]/gu, '')
      .replace(/-?\s[\s-]*/g, '-');
    return isOn('disablepathtolower') ? kept : kept.toLowerCase();
  };
  const patternOf = (section: string): string | undefined =>
    given ?? textAt(permalinks, `page.${section.toLowerCase()}`) ?? textAt(permalinks, section.toLowerCase());

  const addressOf = ({ file, fields, date }: OldPost): OldAddress => {
    const { dir, name } = posix.parse(posix.relative(content, file));
    const folders = dir.split('/').filter(Boolean);
    const filename = (name === 'index' ? folders.pop() : undefined) ?? name;
    const [slug, title] = [textAt(fields, 'slug'), textAt(fields, 'title') ?? ''];
    const parts = new Map([
      ...dateParts(date),
      ...Object.entries({ title, filename, contentbasename: filename, slug: slug ?? title }),
      ...Object.entries({ slugorfilename: slug ?? filename, slugorcontentbasename: slug ?? filename }),
      ...Object.entries({ section: folders[0] ?? '', sections: folders.join('/') }),
    ]);
    const pattern = patternOf(folders[0] ?? '/');
    const made = `/${urlize(pattern ? fillPattern(pattern, (part) => parts.get(part)) : [...folders, slug ?? filename].join('/'))}`;
    const path = textAt(fields, 'url') ?? (isOn('uglyurls') ? `${made.replace(/(\/|\.html)$/, '')}.html` : made);
    const aliases = listAt(fields, 'aliases').map((alias) =>
      /^(\/|\w+:)/.test(alias) ? alias : posix.join(path, '..', alias),
    );
    // A folder of posts that was copied out of its blog may have been a section, and so a part of every URL.
    const section = content === '.' ? basename(root) : content;
    if (!known && /^(posts?|blog)$/.test(section) && path === made && !pattern) aliases.push(`/${section}${made}`);
    return {
      path,
      slug: urlize(slug ?? filename),
      aliases,
      entry: { page: (!date && folders.length === 0) || undefined },
    };
  };
  const files = filesIn(root, content).filter((file) => !posix.basename(file).startsWith('_index.'));
  const bundles = files.filter((file) => /(^|\/)index\.(md|markdown)$/.test(file) && posix.dirname(file) !== content);
  const isResource = (file: string): boolean =>
    bundles.some((index) => file !== index && file.startsWith(`${posix.dirname(index)}/`));
  const sections = new Set(files.map((file) => posix.relative(content, file).split('/')[0] ?? ''));
  return {
    tool: 'hugo',
    root,
    settings,
    url: textAt(settings, 'baseurl'),
    pattern:
      [...new Set([...sections].flatMap((section) => patternOf(section) ?? []))].join(' and ') ||
      '/:sections/:slugorfilename/',
    files: files.filter((file) => !isResource(file)),
    staticFolders: [...listAt(settings, 'staticdir'), 'static', 'assets', content],
    addressOf,
  };
};
