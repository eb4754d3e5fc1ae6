import { posix } from 'node:path';
import { Problem } from '../../../base/diagnostic.js';
import { textAt } from '../field-values.js';
import type { OldAddress, OldPost, OpenBlog } from '../old-blog.js';
import { filesIn, firstPresent, readLeniently } from '../old-files.js';
import { readCode, stringIn } from '../old-settings.js';
import { fillPattern } from './patterns.js';

const CABIN_SETTINGS = ['Gruntfile.js', 'Gruntfile.coffee', 'cabin.json'];
/** In JavaScript or CoffeeScript, written in place or named. The address of the site itself is no such thing. */
const URL_FUNCTION = /\burl["']?\s*(?::\s*(?:function\b|\(|\w+\s*=>|[a-z_$][\w$]*\s*[,}\n])|\([\w\s,]*\)\s*\{)/i;

export const openCabin: OpenBlog = (root, given) => {
  const settings = readCode(root, CABIN_SETTINGS);
  const urls = [...settings.matchAll(/\burl["']?\s*:\s*["']([^"'\n]*:[a-z][^"'\n]*)["']/gi)].map(([, url = '']) => url);
  const written = given ?? urls.find((url) => !/:(id|index)\b|\/\//.test(url));
  const isFunction = !written && URL_FUNCTION.test(settings);
  // The function in Cabin's manual makes a URL of the file's path.
  const pattern = written ?? (isFunction && settings.includes('sourcePath') ? ':sourcePath/' : 'posts/:title/');
  const task =
    /\bposts["']?\s*:[^}]*/.exec(settings.slice(Math.max(0, settings.search(/\bpages["']?\s*:/))))?.[0] ?? '';
  const posts = firstPresent(root, [stringIn(task, 'src') ?? 'posts', 'posts', 'src/posts']) ?? '.';
  // Release 0.5 changed how a title becomes a URL.
  const isRecent = /"grunt-pages"\s*:\s*"[~^=]?0\.([5-9]|1\d)\./.test(readLeniently(root, 'package.json'));

  const addressOf = ({ file, fields }: OldPost): OldAddress => {
    if (Object.keys(fields).length === 0) {
      throw new Problem({
        line: 1,
        message: 'It has no metadata that Cabin could read.',
        hint: 'Start it with { title: "…", date: "…" }.',
      });
    }
    const slug = formatSegment(textAt(fields, 'title') ?? '') || posix.parse(file).name;
    if (posix.basename(file).startsWith('_')) return { slug, entryKeys: { draft: true } };
    const pathBy = (format: (text: string) => string, ifEmpty = slug): string => {
      const path = fillPattern(pattern, (name) => {
        if (name === 'sourcePath') {
          return isFunction
            ? file
                .replace(/\.\w+$/, '')
                .split('/')
                .map(format)
                .join('/')
            : format(file);
        }
        const value = textAt(fields, name.toLowerCase());
        return value && (format(value) || ifEmpty);
      });
      return /(\/|\.html)$/.test(path) ? path : `${path}.html`;
    };
    const path = pathBy(formatSegment);
    const earlier = pathBy(formatSegmentAsEarlier);
    const isUnsure = !isRecent && path !== pathBy((text) => text.replaceAll(' ', '-'));
    const doubt =
      path !== pathBy(formatSegment, '')
        ? 'Cabin left nothing of a title with no Latin or Cyrillic letters'
        : isUnsure
          ? 'early releases of Cabin made other URLs of titles, and package.json does not name a later one'
          : undefined;
    return { path, slug, alternatives: isRecent ? [] : [earlier], doubt };
  };
  const hasOwnFormat = /\bformatPostUrl["']?\s*[:(]\s*(function|\(|\w+\s*(=>|[,}\n])|\w+\)\s*\{)/.test(settings);
  const rss = /\brss["']?\s*:[^}]*/.exec(settings)?.[0];
  return {
    tool: 'cabin',
    dialect: 'plain',
    root,
    settings: {},
    url: rss && stringIn(rss, 'url'),
    pattern,
    doubt: isFunction || hasOwnFormat ? 'a function in the Gruntfile makes the URLs, and it is never run' : undefined,
    files: filesIn(root, posts),
    staticFolders: ['src', '.'],
    builtFolders: [stringIn(task, 'dest') ?? 'dist'],
    feeds: rss ? [stringIn(rss, 'path') ?? 'feed.xml'] : [],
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

/** Early releases of Cabin dropped dots and kept underscores. */
function formatSegmentAsEarlier(text: string): string {
  return (
    text
      .toLowerCase()
      .replace(/[^\w\s-]/g, '')
      .split(/\s+/)
      .join('-') || formatSegment(text)
  );
}
