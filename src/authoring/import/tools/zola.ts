import { posix } from 'node:path';
import { readFlag } from '../../../formats/metadata/keys.js';
import { fieldOf } from '../../../posts/layers.js';
import { listAt, textAt } from '../field-values.js';
import type { OldAddress, OldPost, OpenBlog } from '../old-blog.js';
import { fieldsOf, filesIn, matchesGlobs } from '../old-files.js';
import { readSettings } from '../old-settings.js';
import { dateParts, fillPattern } from './patterns.js';

export const ZOLA_SETTINGS = ['zola.toml', 'config.toml'];

const DATED_NAME = /^(\d{4}-\d\d-\d\d(?:T[\d:.]+(?:Z|[+-]\d\d:\d\d))?)(?:\s?[_-](.+))?/;

export const openZola: OpenBlog = (root, given) => {
  const settings = readSettings(root, ZOLA_SETTINGS);
  const content = filesIn(root, 'content').length > 0 ? 'content' : '.';
  const pattern = given ?? '/:section/:slug/';
  const isOn = (key: string): boolean => readFlag(textAt(settings, key)) === true;
  const isIgnored = matchesGlobs(
    root,
    listAt(settings, 'ignored_content').map((glob) => `${content}/**/${glob}`),
  );
  const slugOf = (text: string, kind: 'paths' | 'taxonomies'): string => {
    const strategy = textAt(settings, `slugify.${kind}`) ?? 'on';
    if (strategy === 'off') return text;
    if (strategy === 'safe') return text.replace(/[ .]+$/, '').replace(/[<>:"/\\|?*]/g, '');
    return withoutAccents(text)
      .toLowerCase()
      .replace(/[^\p{L}\p{N}]+/gu, '-')
      .replace(/^-|-$/g, '');
  };

  const addressOf = ({ file, fields, date }: OldPost): OldAddress => {
    const { dir, name: withLanguage } = posix.parse(posix.relative(content, file));
    const suffix = posix.extname(withLanguage).slice(1);
    const language = fieldOf(fieldOf(settings, 'languages'), suffix.toLowerCase()) ? suffix : undefined;
    const stem = language ? posix.parse(withLanguage).name : withLanguage;
    const folders = dir.split('/').filter(Boolean);
    const name = (stem === 'index' ? folders.pop() : undefined) ?? stem;
    const [, dateInName, undated] = DATED_NAME.exec(name) ?? [];
    const written = textAt(fields, 'slug') ?? (isOn('slugify.paths_keep_dates') ? undefined : undated) ?? name;
    const slug = slugOf(written, 'paths');
    const own = textAt(fields, 'path');
    const prefix = language && language !== textAt(settings, 'default_language') ? [language] : [];
    const isSpeltOut = (textAt(settings, 'slugify.paths') ?? 'on') === 'on' && /[^ -~]/.test(withoutAccents(written));
    const draftSection = folders
      .map((_, end) => posix.join(content, ...folders.slice(0, end + 1), '_index.md'))
      .find((index) => readFlag(textAt(fieldsOf(root, index), 'draft')));
    const isUnrendered = readFlag(textAt(fields, 'render')) === false;
    const parts = new Map([...dateParts(date), ['section', [...prefix, ...folders].join('/')], ['slug', slug]]);
    return {
      path: own ? `/${own}/` : fillPattern(pattern, (part) => parts.get(part)),
      slug,
      doubt: !own && isSpeltOut ? 'Zola spells other scripts in Latin letters, in a way of its own' : undefined,
      hiddenBy: isUnrendered ? '"render"' : draftSection && `"draft" in ${draftSection}`,
      entryKeys: {
        page: (!date && !dateInName) || undefined,
        lang: language,
        ...(!textAt(fields, 'date') && dateInName && { date: dateInName }),
      },
    };
  };
  const feeds = [...listAt(settings, 'feed_filenames'), ...listAt(settings, 'feed_filename')];
  return {
    tool: 'zola',
    dialect: 'zola',
    root,
    settings,
    url: textAt(settings, 'base_url'),
    pattern,
    files: filesIn(root, content).filter(
      (file) => /\.md$/.test(file) && !/(^|\/)_index\./.test(file) && file !== 'content/index.md' && !isIgnored(file),
    ),
    staticFolders: ['static', content],
    servesFilesBesidePosts: true,
    builtFolders: [textAt(settings, 'output_dir') ?? 'public'],
    feeds: isOn('generate_feeds') || isOn('generate_feed') ? (feeds.length > 0 ? feeds : ['atom.xml']) : [],
    addressOf,
    tagPagesOf: ({ fields }) =>
      ['tags', 'categories'].flatMap((kind) =>
        listAt(fields, `taxonomies.${kind}`).map((tag) => ({ tag, path: `/${kind}/${slugOf(tag, 'taxonomies')}/` })),
      ),
  };
};

function withoutAccents(text: string): string {
  return text
    .normalize('NFD')
    .replace(/(?<=[a-z])[\u0300-\u036f]+/gi, '')
    .normalize('NFC');
}
