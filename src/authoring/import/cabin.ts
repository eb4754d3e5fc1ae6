import { posix } from 'node:path';
import { Problem } from '../../base/diagnostic.js';
import { readSiteText } from '../../base/files.js';
import type { OldAddress, OldPost, OpenBlog } from './old-blog.js';
import { fillPattern } from './patterns.js';
import { filesIn, firstPresent, textAt } from './sources.js';

const CABIN_SETTINGS = ['Gruntfile.js', 'Gruntfile.coffee', 'cabin.json'];

export const openCabin: OpenBlog = (root, given) => {
  // A Gruntfile is code, so it is searched and never run.
  const settings = CABIN_SETTINGS.map((file) => readSiteText(root, file) ?? '').join('\n');
  const urls = [...settings.matchAll(/\burl["']?\s*:\s*["']([^"'\n]*:[a-z][^"'\n]*)["']/gi)].map(([, url = '']) => url);
  const pattern = given ?? urls.find((url) => !/:(id|index)\b|\/\//.test(url)) ?? 'posts/:title/';
  const named = /\bposts["']?\s*:[^}]*?\bsrc["']?\s*:\s*["']([^"'\n]+)["']/.exec(settings)?.[1];
  const posts = firstPresent(root, [named ?? 'posts', 'posts', 'src/posts']) ?? '.';

  const addressOf = ({ file, fields }: OldPost): OldAddress => {
    if (Object.keys(fields).length === 0) {
      throw new Problem({
        line: 1,
        message: 'It has no metadata that Cabin could read.',
        hint: 'Start it with { title: "…", date: "…" }.',
      });
    }
    const slug = formatSegment(textAt(fields, 'title') ?? '') || posix.parse(file).name;
    if (posix.basename(file).startsWith('_')) return { slug, entry: { draft: true } };
    const pathBy = (format: (text: string) => string): string => {
      const path = fillPattern(pattern, (name) => {
        const value =
          name === 'sourcePath'
            ? posix.relative(posts, file).replace(/\.\w+$/, '')
            : textAt(fields, name.toLowerCase());
        return value
          ?.split(name === 'sourcePath' ? '/' : '\0')
          .map(format)
          .join('/');
      });
      return /(\/|\.html)$/.test(path) ? path : `${path}.html`;
    };
    return { path: pathBy(formatSegment), slug, aliases: [pathBy(formatSegmentAsEarlier)] };
  };
  return {
    tool: 'cabin',
    root,
    settings: {},
    pattern,
    files: filesIn(root, posts),
    staticFolders: ['src', '.'],
    addressOf,
  };
};

function formatSegment(text: string): string {
  const words = text.toLowerCase().split(/[\s_|.-]+/);
  return words
    .map((word) => word.replace(/[^a-z\d\u0400-\u04ff]/g, ''))
    .filter(Boolean)
    .join('-');
}

/** Early versions of Cabin dropped dots and kept underscores, and a blog does not say which version built it. */
function formatSegmentAsEarlier(text: string): string {
  return (
    text
      .toLowerCase()
      .replace(/[^\w\s-]/g, '')
      .split(/\s+/)
      .join('-') || formatSegment(text)
  );
}
