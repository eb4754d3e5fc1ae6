import { basename, posix } from 'node:path';
import { readFlag } from '../../../formats/metadata/keys.js';
import { splitDatedName } from '../../../posts/dates.js';
import { fieldOf } from '../../../posts/layers.js';
import { listAt, phrasesAsLists, textAt } from '../field-values.js';
import type { OldAddress, OldPost, OpenBlog } from '../old-blog.js';
import { firstPresent } from '../old-files.js';
import { readSettings } from '../old-settings.js';
import { cascadesOver, readContent } from './hugo-content.js';
import { hiddenByHugo } from './hugo-hidden.js';
import { findPattern, simplifyPattern } from './hugo-permalinks.js';
import { dateParts, fillPattern } from './patterns.js';

const inFormats = (stem: string): string[] => ['toml', 'yaml', 'yml', 'json'].map((format) => `${stem}.${format}`);

const AT_ROOT = ['hugo', 'config'].flatMap(inFormats);
const IN_FOLDER = AT_ROOT.map((name) => `config/_default/${name}`);
const IN_PRODUCTION = AT_ROOT.map((name) => `config/production/${name}`);
export const HUGO_SETTINGS = [...AT_ROOT, ...IN_FOLDER];

/** Hugo reads a pattern's parts as it would a URL's query: a plus is a space, and an empty fragment is nothing. */
const asQuery = (text: string): string => text.replace(/^([^#]*)#$/, '$1').replaceAll('+', ' ');

export const openHugo: OpenBlog = (root, given) => {
  const settings = {
    ...readSettings(root, IN_FOLDER),
    ...readSettings(root, AT_ROOT),
    ...readSettings(root, IN_PRODUCTION),
  };
  const permalinks = fieldOf(settings, 'permalinks') ?? readSettings(root, inFormats('config/_default/permalinks'));
  const language = textAt(settings, 'defaultcontentlanguage')?.toLowerCase() ?? 'en';
  const languages = fieldOf(settings, 'languages') ?? readSettings(root, inFormats('config/_default/languages'));
  const known = firstPresent(root, [
    textAt(languages, `${language}.contentdir`) ?? textAt(settings, 'contentdir') ?? 'content',
  ]);
  const content = known ?? firstPresent(root, ['posts']) ?? '.';
  const isOn = (key: string): boolean => readFlag(textAt(settings, key)) === true;
  const isDisabled = (kind: string): boolean =>
    listAt(settings, 'disablekinds').some((each) => each.toLowerCase() === kind);
  const urlize = (text: string): string => {
    const plain = isOn('removepathaccents') ? text.normalize('NFD').replace(/\p{M}/gu, '').normalize('NFC') : text;
    const allowed = plain.replace(/[^\p{L}\p{M}\p{N}\s./_#+~@-]/gu, '').trim();
    const kept = allowed.replace(/[\s-]+/g, (run) => run.replace(/\s/g, '') || '-');
    return isOn('disablepathtolower') ? kept : kept.toLowerCase();
  };
  const patternOf = (page: string): string | undefined => given ?? findPattern(permalinks, page);
  const inStyle = (path: string, section = ''): string =>
    isOn('uglyurls') || isOn(`uglyurls.${section.toLowerCase()}`) ? `${path.replace(/(\/|\.html)$/, '')}.html` : path;
  const { files, sectionOf, hasSections } = readContent(root, content);

  const addressOf = (post: OldPost): OldAddress => {
    const { file, fields, date = post.updated } = post;
    const { dir, name: withLanguage } = posix.parse(posix.relative(content, file));
    const suffix = posix.extname(withLanguage).slice(1).toLowerCase();
    const own = suffix && (suffix === language || fieldOf(languages, suffix) !== undefined) ? suffix : undefined;
    const name = own ? posix.parse(withLanguage).name : withLanguage;
    const prefix =
      (own ?? language) !== language || isOn('defaultcontentlanguageinsubdir') ? `/${own ?? language}` : '';
    const folders = dir.split('/').filter(Boolean);
    const filename = (name === 'index' ? folders.pop() : undefined) ?? name;
    const dated = listAt(settings, 'frontmatter.date').includes(':filename') ? splitDatedName(filename) : undefined;
    const slug = textAt(fields, 'slug') ?? (dated?.date && dated.rest);
    const title = textAt(fields, 'title') ?? '';
    const parts = new Map([
      ...dateParts(date),
      ...Object.entries({ title, filename, contentbasename: filename, slug: slug ?? title }),
      ...Object.entries({ slugorfilename: slug ?? filename, slugorcontentbasename: slug ?? filename }),
      ...Object.entries({ section: folders[0] ?? '', sections: sectionOf(folders) }),
    ]);
    const written = patternOf([...folders, filename].join('/'));
    const pattern = written && simplifyPattern(written, sectionOf(folders).split('/'));
    const fill = (part: string): string | undefined => parts.get(part) && asQuery(urlize(parts.get(part) ?? ''));
    const filled = pattern && `${fillPattern(pattern, fill)}/`.replace(/(\/|\.html?)\/$/, '$1');
    const made = `${prefix}/${urlize(filled ?? [...folders, slug ?? filename].join('/'))}`;
    const path = textAt(fields, 'url') ?? inStyle(made, folders[0]);
    const aliases = listAt(fields, 'aliases').map((alias) =>
      inStyle(/^(\/|\w+:)/.test(alias) ? alias : posix.join(path, '..', alias)),
    );
    const alternatives = [];
    // Newer releases drop the pluses that end a path.
    if (path === made && filled?.endsWith(' /')) alternatives.push(made.replace(/-\/$/, '/'));
    // A folder of posts that was copied out of its blog may have been a section, and so a part of every URL.
    const section = content === '.' ? basename(root) : content;
    if (!known && /^(posts?|blog)$/.test(section) && path === made && !pattern) alternatives.push(`/${section}${made}`);
    const cascades = cascadesOver(file, root, content).map(({ rule }) => rule);
    return {
      path,
      slug: urlize(slug ?? filename),
      aliases,
      alternatives,
      hiddenBy: hiddenByHugo(post, root, content),
      doubt: cascades.some((rule) => textAt(rule, 'url') ?? textAt(rule, 'slug')) ? 'a "cascade" sets it' : undefined,
      entryKeys: {
        ...phrasesAsLists(fields),
        page: (folders.length === 0 && (!date || (known && hasSections))) || undefined,
        ...(!post.date && date && { date: date.iso }),
        ...(!textAt(fields, 'date') && dated?.date && { date: dated.date }),
      },
    };
  };
  const patterns = new Set(files.flatMap((file) => patternOf(posix.relative(content, file)) ?? []));
  const written = (value: unknown): string => JSON.stringify(value ?? '');
  const hasFurtherRules =
    /"permalinks"/i.test(written(languages)) ||
    /"target":"content\/[^"]/.test(written(fieldOf(settings, 'module.mounts'))) ||
    /"(url|slug)"/.test(written(fieldOf(settings, 'cascade')));
  return {
    tool: 'hugo',
    dialect: 'hugo',
    root,
    settings,
    url: textAt(settings, 'baseurl'),
    pattern: [...patterns].join(' and ') || '/:sections/:slugorfilename/',
    doubt: hasFurtherRules
      ? 'the settings have rules for mounts, languages or "cascade" that are not followed'
      : undefined,
    files,
    staticFolders: [...listAt(settings, 'staticdir'), 'static', 'assets', content],
    servesFilesBesidePosts: true,
    breaksLines: isOn('markup.goldmark.renderer.hardwraps'),
    builtFolders: [textAt(settings, 'publishdir') ?? 'public'],
    feeds: isDisabled('rss') ? [] : [`${textAt(settings, 'outputformats.rss.basename') ?? 'index'}.xml`],
    addressOf,
    tagPagesOf: ({ fields }) =>
      (isDisabled('term') ? [] : ['tags', 'categories']).flatMap((kind) => {
        const pattern = textAt(permalinks, `term.${kind}`) ?? textAt(permalinks, kind) ?? `/${kind}/:slug/`;
        return listAt(fields, kind).map((tag) => ({ tag, path: inStyle(pattern.replace(/:\w+/, () => urlize(tag))) }));
      }),
  };
};
