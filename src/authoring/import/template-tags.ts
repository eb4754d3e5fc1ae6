import { posix } from 'node:path';
import { lineAt } from '../../base/lines.js';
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

export const CODE = /^[ \t>]*(`{3,}|~{3,})[^`\n]*\n[^]*?^[ \t>]*\1|`[^`\n]+`/;

const BLOCK =
  /\{%-?\s*(?<block>raw|comment|highlight|codeblock|code)\b(?<options>[^%]*)%\}(?<inside>[^]*?)\{%-?\s*end\k<block>\s*-?%\}/;
const LIQUID = /\{%-?(?<tag>[^%]{0,500}?)-?%\}|\{\{-?(?<output>[^{}]{0,500}?)-?\}\}/;
const HUGO =
  /\{\{<\s*(?<block>highlight)\b(?<options>[^>]*)>\}\}(?<inside>[^]*?)\{\{<\s*\/highlight\s*>\}\}|\{\{[<%](?<tag>[^]{0,1000}?)[>%]\}\}/;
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
    if (block)
      converted = convertBlock(
        block,
        options,
        inside,
        /[ \t]*$/.exec(source.slice(Math.max(0, index - 40), index))?.[0] ?? '',
      );
    else if (tag !== undefined) converted = convertTag(tag.trim(), whole, context);
    else if (output !== undefined) converted = convertOutput(output.trim(), context);
    if (converted === undefined) leftovers.push({ tag: whole.replace(/\s+/g, ' '), line: lineAt(source, index) });
    text += source.slice(done, index) + (converted ?? whole);
    done = index + whole.length;
  }
  return { text: text + source.slice(done), leftovers };
}

function convertBlock(block: string, options: string, inside: string, indent: string): string {
  if (block === 'comment') return '';
  const content = inside.replace(/^[ \t]*\n/, '').replace(/\n[ \t]*$/, '');
  if (block === 'raw') return content.startsWith(indent) && content !== inside ? content.slice(indent.length) : content;
  const language = (block === 'highlight' ? /^\s*"?([\w+#-]+)/ : /\blang:(\S+)/).exec(options)?.[1] ?? '';
  const code = content
    .replace(/^[ \t]*\{%-?\s*(end)?raw\s*-?%\}[ \t]*(\n|$)|\{%-?\s*(end)?raw\s*-?%\}/gm, '')
    .trimEnd();
  const fence = '`'.repeat(Math.max(2, ...(code.match(/`+/g) ?? []).map((run) => run.length)) + 1);
  return `${fence}${language}\n${code}\n${indent}${fence}`;
}

function convertTag(tag: string, whole: string, { linkTo }: TagContext): string | undefined {
  if (/^\/\*[^]*\*\/$/.test(tag)) return whole.replace('/*', '').replace(/\*\/(?=[>%]\}\}$)/, '');
  const words = [...tag.matchAll(/(?:(\w+)=)?(?:"([^"]*)"|'([^']*)'|(\S+))/g)];
  const [name, first = '', ...rest] = words.map((word) => word[2] ?? word[3] ?? word[4] ?? '');
  const named = new Map(words.map((word) => [word[1], word[2] ?? word[3] ?? word[4]]));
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
      return figure(named.get('src') ?? first, named.get('alt') ?? '', named.get('caption') ?? named.get('title'));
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

function figure(source: string, alt: string, caption: string | undefined): string {
  const image = `![${alt || (caption ?? '')}](${source.replaceAll(' ', '%20')})`;
  return caption ? `<figure>\n\n${image}\n\n<figcaption>\n\n${caption}\n\n</figcaption>\n</figure>` : image;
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
