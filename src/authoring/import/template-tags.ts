import { posix } from 'node:path';
import { lineAt } from '../../base/lines.js';
import { convertBlock, restOfLines } from './block-tags.js';
import type { OldBlog, OldPost } from './old-blog.js';
import { textAt } from './sources.js';

export interface TagContext {
  blog: OldBlog;
  post: OldPost;
  /** The part of the old blog's sub-path that its URLs keep in the new site. */
  subPath: string;
  /** The URL path of the post that an old tag names by its file. */
  linkTo: (name: string) => { path: string; title: string } | undefined;
}

export interface Converted {
  text: string;
  /** Tags that stay as they were, with their lines in the old text. */
  leftovers: { tag: string; line: number }[];
}

const CODE = /^[ \t>]*(`{3,}|~{3,})[^`\n]*\n[^]*?^[ \t>]*\1|`[^`\n]+`/;

const BLOCK =
  /\{%-?\s*(?<block>raw|comment|highlight|codeblock|code)\b(?<options>[^%]*)%\}(?<inside>[^]*?)\{%-?\s*end\k<block>\s*-?%\}/;
const LIQUID = /\{%-?(?<tag>[^%]{0,500}?)-?%\}|\{\{-?(?<output>[^{}]{0,500}?)-?\}\}/;
const HUGO =
  /\{\{<\s*(?<block>highlight)\b(?<options>[^>]*)>\}\}(?<inside>[^]*?)\{\{<\s*\/highlight\s*>\}\}|\{\{[<%](?<tag>[^]{0,1000}?)[>%]\}\}/;
const WORD = /(?:(\w+)=)?(?:"((?:\\"|[^"])*)"|'([^']*)'|`([^`]*)`|(\S+))/g;
// Jekyll and Hugo fill in tags even inside code. Hexo does not, and Cabin has none.
const SYNTAX = { jekyll: [BLOCK, LIQUID], hexo: [CODE, BLOCK, LIQUID], hugo: [HUGO], cabin: [/(?!)/] };

/** Turns the old tool's tags into Markdown, where they have a plain meaning. */
export function convertTags(source: string, context: TagContext): Converted {
  const leftovers: Converted['leftovers'] = [];
  const tags = new RegExp(SYNTAX[context.blog.tool].map((syntax) => syntax.source).join('|'), 'gm');
  let [text, done] = ['', 0];
  for (const { 0: whole, index, groups = {} } of source.matchAll(tags)) {
    const { block, options = '', inside = '', tag, output } = groups;
    let converted: string | undefined = whole;
    if (block) converted = convertBlock(block, options, inside, restOfLines(source, index, index + whole.length));
    else if (tag !== undefined) converted = convertTag(tag.trim(), whole, context);
    else if (output !== undefined) converted = convertOutput(output.trim(), context);
    if (converted === undefined) leftovers.push({ tag: whole.replace(/\s+/g, ' '), line: lineAt(source, index) });
    text += source.slice(done, index) + (converted ?? whole);
    done = index + whole.length;
  }
  return { text: text + source.slice(done), leftovers };
}

function convertTag(tag: string, whole: string, { linkTo }: TagContext): string | undefined {
  if (/^\/\*[^]*\*\/$/.test(tag)) return whole.replace('/*', '').replace(/\*\/(?=[>%]\}\}$)/, '');
  const words = [...tag.matchAll(WORD)].map(
    ([, key, quoted, ...plain]) => [key, quoted?.replaceAll('\\"', '"') ?? plain.join('')] as const,
  );
  const [name, first = '', ...rest] = words.map(([, value]) => value);
  const named = new Map(words);
  const [file = '', fragment] = first.split(/(?=#)/);
  const target = linkTo(file);
  switch (name) {
    case 'gist':
      return whole; // The build understands these.
    case 'post_url':
    case 'post_path':
    case 'ref':
    case 'relref':
      return file ? target && target.path + (fragment ?? '') : fragment;
    case 'link':
      return target?.path ?? (/^https?:/.test(rest[0] ?? '') ? `[${first}](${rest[0]})` : assetPath(first));
    case 'post_link':
      return target && `[${rest.join(' ') || target.title}](${target.path})`;
    case 'asset_path':
      return encodeURI(first);
    case 'asset_link':
      return `[${rest.join(' ') || first}](${encodeURI(first)})`;
    case 'asset_img':
      return `![${rest.join(' ')}](${encodeURI(first)})`;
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

function convertOutput(expression: string, { blog, post, subPath }: TagContext): string | undefined {
  // The build gives a path that starts with a slash the site's own address.
  if (/^site\.(url|baseurl|github\.url)$/.test(expression)) return expression === 'site.url' ? '' : subPath;
  const quoted = /^(["'])([^"']*)\1(?:\s*\|\s*(?:relative_url|absolute_url|prepend:\s*site\.(?:base)?url))*$/.exec(
    expression,
  );
  if (quoted) return expression.includes('|') ? posix.join('/', subPath, quoted[2] ?? '') : quoted[2];
  const [, scope, key] = /^(site|config|page)\.([\w.-]+)$/.exec(expression) ?? [];
  return key && textAt(scope === 'page' ? post.fields : blog.settings, key.toLowerCase());
}
