import { posix } from 'node:path';
import { lineAt } from '../../../base/lines.js';
import { textAt } from '../field-values.js';
import type { Dialect } from '../old-blog.js';
import { convertBlock, restOfLines } from './block-tags.js';
import { isHtmlPost, snippetToHtml } from './html-post.js';
import type { PostContext } from './post-context.js';
import { replaceTags, type Tag } from './replace-tags.js';

export interface Converted {
  text: string;
  /** Tags that stay as they were, with their lines in the old text. */
  leftovers: { tag: string; line: number }[];
}

const CODE = /^[ \t>]*(`{3,}|~{3,})[^`\n]*\n[^]*?^[ \t>]*\1|`[^`\n]+`/;

const BLOCK =
  /\{%-?\s*(?<block>raw|comment|highlight|codeblock|code)\b(?<options>[^%]*)%\}(?<inside>[^]*?)\{%-?\s*end\k<block>\s*-?%\}/;
const LIQUID = /\{%-?(?<tag>(?:[^%]|%(?!\})){0,2000}?)-?%\}|\{\{-?(?<output>[^{}]{0,500}?)-?\}\}/;
const HUGO =
  /\{\{<\s*(?<block>highlight)\b(?<options>[^>]*)>\}\}(?<inside>[^]*?)\{\{<\s*\/highlight\s*>\}\}|\{\{[<%](?<tag>[^]{0,1000}?)[>%]\}\}/;
const WORD = /(?:(\w+)=)?(?:"((?:\\"|[^"])*)"|'([^']*)'|`([^`]*)`|(\S+))/g;
const ZOLA = /\{[{%]\s*(?<tag>\/\*[^]{0,1000}?\*\/|\w+\([^]{0,1000}?\)|end)\s*[%}]\}/;
// Only Hexo leaves the tags inside code alone. For it, code is matched first, and put back as it is.
const SYNTAX: Record<Dialect, RegExp[]> = {
  jekyll: [BLOCK, LIQUID],
  eleventy: [BLOCK, LIQUID],
  hexo: [CODE, BLOCK, LIQUID],
  hugo: [HUGO],
  zola: [ZOLA],
  plain: [],
};

/** Turns the old tool's tags into Markdown, where they have a plain meaning. */
export async function convertTags(source: string, context: PostContext): Promise<Converted> {
  const { blog, post } = context;
  const isTurnedOff =
    textAt(post.fields, 'render_with_liquid') === 'false' ||
    textAt(post.fields, 'disablenunjucks') === 'true' ||
    /^(md|false)$/.test(textAt(post.fields, 'templateengineoverride') ?? '');
  if (isTurnedOff || /\.mdx$/i.test(post.file) || blog.dialect === 'plain') return { text: source, leftovers: [] };
  const pattern = new RegExp(SYNTAX[blog.dialect].map((syntax) => syntax.source).join('|'), 'gm');
  const tags = [...source.matchAll(pattern)].map((match): Tag => {
    const start = match.index;
    const end = match.index + match[0].length;
    return { start, end, converted: convertMatch(match, source, context) };
  });
  const hasLogic = blog.dialect === 'jekyll' && tags.some(({ converted }) => converted === undefined);
  const done = hasLogic ? (await import('./liquid-logic.js')).followLogic(source, tags, context) : tags;
  const textOf = ({ start, end }: Tag): string => source.slice(start, end);
  return {
    text: replaceTags(source, done, (tag) => tag.converted ?? textOf(tag)),
    leftovers: done
      .filter(({ converted }) => converted === undefined)
      .map((tag) => ({ tag: textOf(tag).replace(/\s+/g, ' '), line: lineAt(source, tag.start) })),
  };
}

function convertMatch(
  { 0: whole, index, groups = {} }: RegExpExecArray,
  source: string,
  context: PostContext,
): string | undefined {
  const { block, options = '', inside = '', tag, output } = groups;
  if (output !== undefined) return convertOutput(output.trim(), context);
  if (!block && tag === undefined) return whole;
  const isHtml = isHtmlPost(context.post.file);
  const neighbours = isHtml ? { before: '', after: '' } : restOfLines(source, index, index + whole.length);
  const converted = block
    ? convertBlock(block, options, inside, neighbours)
    : convertTag(tag?.trim() ?? '', whole, context);
  return isHtml && converted && block !== 'raw' ? snippetToHtml(converted) : converted;
}

function convertTag(tag: string, whole: string, { blog, linkTo, subPath }: PostContext): string | undefined {
  if (/^\/\*[^]*\*\/$/.test(tag)) return whole.replace('/*', '').replace(/\*\/(?=[>%]?\}\}?$)/, '');
  // Zola and Eleventy put commas between the arguments, and Zola brackets around them.
  const hasCommas = blog.dialect === 'zola' || blog.dialect === 'eleventy';
  const call = hasCommas ? tag.replace(/("[^"]*"|'[^']*')|[(),]/g, (_, quoted?: string) => quoted ?? ' ') : tag;
  const words = [...call.matchAll(WORD)].map(
    ([, key, quoted, ...plain]) => [key, quoted?.replaceAll('\\"', '"') ?? plain.join('')] as const,
  );
  const [name, first = '', ...rest] = words.map(([, value]) => value);
  const named = new Map(words);
  const [file = '', fragment] = first.split(/(?=#)/);
  const target = linkTo(file);
  switch (name) {
    case 'gist':
      // The build understands the other tools' forms of this tag.
      return blog.dialect === 'zola'
        ? `{% gist ${[named.get('url')?.split('/').at(-1), named.get('file')].filter(Boolean).join(' ')} %}`
        : whole;
    case 'post_url':
    case 'post_path':
    case 'ref':
    case 'relref':
      return file ? target && target.path + (fragment ?? '') : fragment;
    case 'link': {
      // Hexo's tag of this name takes words and a URL.
      if (/^https?:/.test(rest[0] ?? '')) return `[${first}](${rest[0]})`;
      const path = blog.pathOfPage?.(first) ?? assetPath(first);
      return target?.path ?? (path && encodeURI(subPath + path));
    }
    case 'post_link':
      return target && `[${rest.join(' ') || target.title}](${target.path})`;
    case 'asset_path':
      return encodeURI(first);
    case 'asset_link':
      return `[${rest.join(' ') || first}](${encodeURI(first)})`;
    case 'asset_img':
      return `![${rest.join(' ')}](${encodeURI(first)})`;
    case 'image':
      // Eleventy's starter blog defines this tag. Other sites give it other arguments.
      return blog.dialect === 'eleventy' && /\.\w+$/.test(first) && rest.length > 0
        ? `![${rest[0]}](${encodeURI(first)})`
        : undefined;
    case 'figure':
      return figure(named.get('src') ?? first, named);
    case 'youtube':
      return `<iframe src="https://www.youtube-nocookie.com/embed/${encodeURIComponent(named.get('id') ?? first)}"></iframe>`;
    case 'vimeo':
      return `<iframe src="https://player.vimeo.com/video/${encodeURIComponent(named.get('id') ?? first)}"></iframe>`;
    default:
      return undefined;
  }
}

function assetPath(file: string): string | undefined {
  return /^\/?[^_].*\.(?!md$|markdown$|html$)\w+$/.test(file) ? posix.join('/', file) : undefined;
}

function figure(source: string, named: Map<string | undefined, string>): string {
  const [alt, title, caption, credit = ''] = ['alt', 'title', 'caption', 'attr'].map((key) => named.get(key));
  const label = alt?.replace(/[[\]]/g, '\\$&') || (caption ?? title ?? '');
  const image = linked(`![${label}](${source.replaceAll(' ', '%20')})`, named.get('link'));
  const words = [title, caption, linked(credit, named.get('attrlink'))].filter(Boolean).join('\n\n');
  return words ? `<figure>\n\n${image}\n\n<figcaption>\n\n${words}\n\n</figcaption>\n</figure>` : image;
}

function linked(text: string, url: string | undefined): string {
  return text && url ? `[${text}](${url.replaceAll(' ', '%20')})` : text;
}

function convertOutput(expression: string, { blog, post, subPath }: PostContext): string | undefined {
  // The build gives a path that starts with a slash the site's own address.
  if (expression === 'site.url') return textAt(blog.settings, 'baseurl') ? '' : subPath;
  if (/^site\.(baseurl|github\.url)$/.test(expression)) return subPath;
  const quoted = /^(["'])([^"']*)\1(?:\s*\|\s*(?:url|relative_url|absolute_url|prepend:\s*site\.(?:base)?url))*$/.exec(
    expression,
  );
  const isPath = expression.includes('|') && !/^(\w+:|\/\/)/.test(quoted?.[2] ?? '');
  if (quoted) return isPath ? posix.join('/', subPath, quoted[2] ?? '') : quoted[2];
  const [, scope, key] = /^(site|config|page)\.([\w.-]+)$/.exec(expression) ?? [];
  return key && textAt(scope === 'page' ? post.fields : blog.settings, key.toLowerCase());
}
