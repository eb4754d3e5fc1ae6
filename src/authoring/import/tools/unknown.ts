import { posix } from 'node:path';
import { readFlag } from '../../../formats/metadata/keys.js';
import { isProse } from '../../../formats/registry.js';
import { splitDatedName } from '../../../posts/dates.js';
import { textAt } from '../field-values.js';
import type { Dialect, OldAddress, OldPost, OpenBlog } from '../old-blog.js';
import { fieldsOf, filesIn, isAboutTheProject, readLeniently } from '../old-files.js';
import { isHtmlPost } from '../text/html-post.js';
import { dateParts, fillPattern } from './patterns.js';

const BUILT_FOLDERS = ['_site', 'public', 'dist', 'output', 'build', 'out'];
const NOT_CONTENT = /^(vendor|venv|themes?|templates?|_?layouts|_includes|static|archetypes)\//;
/** Folders that tools keep their sources in, and leave out of URLs. */
const SOURCE_FOLDERS = /^((src|source|content|contents|data|app|pages)\/)+/;
/** Pelican and others start a post with lines such as `Title: Hello`, and no fence around them. */
const UNFENCED_KEYS = /^(?=(?:\w[\w -]*:.*\n)*?title:)(?:\w[\w -]*:.*\n)+(?=[ \t]*\n)/i;

/** Reads the posts of any tool. Their URLs are a guess from their folders and names. */
export const openUnknown: OpenBlog = (root, given) => {
  const tidy = (source: string): string =>
    source.replace(UNFENCED_KEYS, (keys) => {
      const quoted = keys.replace(
        /^([^:]+):[ \t]*(.*)$/gm,
        (_, key: string, value: string) => `${key}: ${JSON.stringify(value.trim())}`,
      );
      return `---\n${quoted}---\n`;
    });
  const isContent = (file: string): boolean => {
    if (NOT_CONTENT.test(file) || BUILT_FOLDERS.includes(file.split('/')[0] ?? '')) return false;
    if (/^(index|404)\.\w+$|(^|\/)_index\./.test(file.replace(SOURCE_FOLDERS, ''))) return false;
    if (!isHtmlPost(file)) return !isProse(file) || !isAboutTheProject(file, fieldsOf(root, file));
    const fields = fieldsOf(root, file);
    return !!textAt(fields, 'date') || (!!textAt(fields, 'title') && !!splitDatedName(posix.basename(file)).date);
  };

  const addressOf = ({ file, fields, date }: OldPost): OldAddress => {
    const { dir, name: stem } = posix.parse(file.replace(SOURCE_FOLDERS, ''));
    const folders = dir.split('/').filter(Boolean);
    const name = (stem === 'index' ? folders.pop() : undefined) ?? stem;
    const dated = splitDatedName(name);
    const slug = textAt(fields, 'slug') ?? (dated.rest || name);
    const folder = folders.map((each) => each.replace(/^_/, '')).join('/');
    const parts = new Map([...dateParts(date), ...Object.entries({ folder, name, slug, title: slug })]);
    const own = ['permalink', 'url', 'path'].map((key) => textAt(fields, key)).find((path) => path?.startsWith('/'));
    const isDraft = folders.some((each) => /^_?drafts?$/.test(each)) && readFlag(textAt(fields, 'draft')) !== false;
    return {
      path: own ?? fillPattern(given ?? '/:folder/:slug/', (part) => parts.get(part) ?? textAt(fields, part)),
      slug: posix.basename(slug),
      hiddenBy: isDraft ? 'the name of its folder' : undefined,
      entryKeys: {
        page: (!date && !dated.date && (/(^|\/)pages\/[^/]+$/.test(file) || /^about/i.test(slug))) || undefined,
        ...(!date && dated.date && { date: dated.date }),
      },
    };
  };
  const files = filesIn(root, '.').filter(isContent);
  return {
    tool: 'unknown',
    dialect: dialectOf(files.filter(isProse).map((file) => readLeniently(root, file))),
    root,
    settings: {},
    pattern: given ?? '/:folder/:slug/',
    files,
    staticFolders: ['static', 'public', 'content', 'src', 'source', '.'],
    builtFolders: BUILT_FOLDERS,
    feeds: [],
    tidy,
    addressOf,
  };
};

/** Of the dialects with `{% tags %}`, Hexo's is the safe guess, as it leaves code samples alone. */
function dialectOf(texts: string[]): Dialect {
  if (texts.some((text) => /\{\{[<%]/.test(text))) return 'hugo';
  return texts.some((text) => text.includes('{%')) ? 'hexo' : 'plain';
}
