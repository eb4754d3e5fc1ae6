import { replaceInProse } from './code-samples.js';

const ATTRIBUTE = String.raw`(?:[.#][\w:-]+)+|[\w-]+=(?:"[^"\n]*"|'[^'\n]*'|[^\s"'}]+)`;
/** kramdown's list can also name a set of attributes, as `{:toc}` does, or define one, as `{:wide: .a}` does. */
const LIST = String.raw`\{:(?:[\w-]+:)?[ \t]*(?:(?:${ATTRIBUTE}|[\w-]+)(?![\w=-])[;,]?\s*)*\}`;
const EXTENSION = String.raw`\{::(?:options[^{}]*|nomarkdown[^{}]*)\}|\{:\/(?:nomarkdown)?\}`;

const COMMENT = /\{::comment\}[^]*?\{:\/(?:comment)?\}/g;
/** kramdown puts a table of contents in the place of the list before `{:toc}`. The theme here has its own. */
const CONTENTS = /^ {0,3}(?:[*+-]|\d+\.) .*\n[ \t]*\{:[ \t]*toc\b[^{}\n]*\}[ \t]*$/gm;
const ON_OWN_LINE = new RegExp(String.raw`^([ \t>]*)(?:(?:${LIST}|${EXTENSION})[ \t]*)+(?:\n|$)`, 'gm');
const IN_LINE = new RegExp(
  String.raw`(?<=[)\]*_\x60>~}][ \t]?|^[ \t>]*(?:[*+:-]|\d+\.)[ \t]+|^#.*)${LIST}|${EXTENSION}`,
  'gm',
);
const ID = String.raw`\{:?[ \t]*#([\w:.-]+)[^{}\n]*\}[ \t]*`;
/** At the end of a heading's line, on the line below it, or at the end of an underlined heading. */
const HEADING_IDS = [
  String.raw`^( {0,3}#{1,6} .*?)[ \t#]*(?:\n(?=\{:))?${ID}$`,
  String.raw`^(\S.*?)[ \t]+${ID}(?=\n(?:=+|-+)[ \t]*$)`,
].map((source) => new RegExp(source, 'gm'));

/** Takes out kramdown's attribute lists, such as `{:.note}`. The old theme's classes would mean nothing here. */
export async function removeAttributeLists(source: string): Promise<string> {
  if (!source.includes('{:')) return source;
  let text = await replaceInProse(source, COMMENT, () => '');
  text = await replaceInProse(text, CONTENTS, () => '');
  const before = text;
  text = await replaceInProse(text, ON_OWN_LINE, ({ 0: whole, 1: margin = '', index }) => {
    // Between two lines of text it ended a paragraph, as a blank line does.
    const isBetween =
      /\S\n$/.test(before.slice(Math.max(0, index - 2), index)) && /^[^\s]/.test(before.charAt(index + whole.length));
    return isBetween && !/^[ \t]/.test(margin) ? `${margin.trimEnd()}\n` : '';
  });
  return replaceInProse(text, IN_LINE, () => '');
}

/** Turns `## Title {#id}` into a heading with an anchor, so that old links to it still arrive. */
export async function keepHeadingIds(source: string): Promise<string> {
  let text = source;
  for (const pattern of /\{:?[ \t]*#/.test(source) ? HEADING_IDS : []) {
    text = await replaceInProse(text, pattern, ([, heading, id]) => `${heading}<a id="${id}"></a>`);
  }
  return text;
}
