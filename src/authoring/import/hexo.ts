import { createHash } from 'node:crypto';
import { posix } from 'node:path';
import { splitDatedName } from '../../posts/dates.js';
import type { OldAddress, OldPost, OpenBlog } from './old-blog.js';
import { dateParts, fillPattern } from './patterns.js';
import { filesIn, firstPresent, listAt, readSettings, textAt } from './sources.js';

export const openHexo: OpenBlog = (root, given) => {
  const settings = readSettings(root, ['_config.yml', '_config.yaml', '_config.json']);
  const source = textAt(settings, 'source_dir') ?? 'source';
  const posts = firstPresent(root, [`${source}/_posts`, '_posts', 'posts']) ?? '.';
  const drafts = `${source}/_drafts`;
  const pattern = given ?? textAt(settings, 'permalink') ?? ':year/:month/:day/:title/';
  const hasDatedNames = /^:year/.test(textAt(settings, 'new_post_name') ?? '');
  const inCase = (text: string): string => (textAt(settings, 'filename_case') === '1' ? text.toLowerCase() : text);

  const addressOf = ({ file, fields, date }: OldPost): OldAddress => {
    const isDraft = file.startsWith(`${drafts}/`);
    const stem = posix.relative(isDraft ? drafts : posts, file).replace(/\.\w+$/, '');
    const title =
      textAt(fields, 'slug') ??
      (hasDatedNames ? splitDatedName(stem.replace(/^(\d+)\/(\d+)\/(\d+)/, '$1-$2-$3')).rest : stem);
    const slug = posix.basename(title);
    if (isDraft) return { slug, entry: { draft: true } };
    const categories = [...listAt(fields, 'categories'), ...listAt(fields, 'category')].map((name) =>
      inCase(slugize(textAt(settings, `category_map.${name.toLowerCase()}`) ?? name)),
    );
    const seconds = date && String(date.time / 1000);
    const parts = new Map([
      ...dateParts(date),
      ['title', title],
      ['name', slug],
      ['post_title', slugize(textAt(fields, 'title') ?? '').toLowerCase()],
      ['category', categories.join('/') || (textAt(settings, 'default_category') ?? 'uncategorized')],
      ['timestamp', seconds],
      [
        'hash',
        seconds &&
          createHash('sha1')
            .update(title + seconds)
            .digest('hex')
            .slice(0, 12),
      ],
    ]);
    const valueOf = (name: string): string | undefined =>
      parts.get(name) ??
      textAt(fields, name.toLowerCase()) ??
      textAt(settings, `permalink_defaults.${name.toLowerCase()}`);
    // Hexo takes plain text for one tag, whatever spaces it has.
    const phrases = ['tags', 'categories'].filter((key) => /^[^,]* [^,]*$/.test(textAt(fields, key) ?? ''));
    return {
      path: textAt(fields, 'permalink') ?? fillPattern(pattern, valueOf),
      slug,
      aliases: listAt(fields, 'alias'),
      hiddenBy: textAt(fields, 'password') && 'its "password", which would no longer protect it',
      entry: Object.fromEntries(phrases.map((key) => [key, listAt(fields, key)])),
    };
  };
  const files = [posts, drafts].flatMap((folder) =>
    filesIn(root, folder).filter((file) => !/(^|\/)_/.test(posix.relative(folder, file))),
  );
  return {
    tool: 'hexo',
    root,
    settings,
    url: textAt(settings, 'url'),
    pattern,
    files,
    staticFolders: [source, '.'],
    addressOf,
  };
};

function slugize(text: string): string {
  const unaccented = text.replace(/[\u00c0-\u024f]/g, (letter) => letter.normalize('NFD').charAt(0));
  return unaccented.replace(/[\s!-/:-@[-`{-~]+/g, '-').replace(/^-|-$/g, '');
}
