import { findFrontMatter } from '../metadata/front-matter.js';

const ENTRY = /^:([\w][\w-]*):(?:[ \t]+(.*))?$/;
const COMMENTS = /^\/{4,}[ \t]*\n[^]*?(?:^\/{4,}[ \t]*$|(?![^]))|^\/\/.*/gm;

/** The front matter and the attributes that open a document, as lines of "key: value". */
export function asciidocHeader(source: string): string {
  const block = hasFrontMatter(source) ? findFrontMatter(source) : undefined;
  const entries = openingEntries(source.slice(block?.end ?? 0));
  return [block?.text ?? '', ...entries.map(([name, value]) => `${keyOfAttribute(name)}: ${value || 'true'}`)].join(
    '\n',
  );
}

/** Hugo and Jekyll let an AsciiDoc file open with it. Four marks would open a block of AsciiDoc's own. */
export function hasFrontMatter(source: string): boolean {
  return /^\s*(?:---|\+\+\+)[ \t]*\n/.test(source);
}

/** The attributes of the header. Those that a blank line parts from it count too, as they may be meant to hide the post. */
export function openingEntries(body: string): [name: string, value: string][] {
  const blocks = body.replace(COMMENTS, '//').split(/\n(?:[ \t]*\n)+/, 20);
  const end = blocks.findIndex(
    (block) => !/^(?:\s*$|\s*(?:\/\/|[=#] |:[\w!-]+:|ifn?def::|\[)|.+\n={3,}$)/.test(block.split('\n', 2).join('\n')),
  );
  return blocks
    .slice(0, end === -1 ? undefined : end)
    .flatMap((block) => (block.split(/^(?:-{4,}|\.{4,})$/m, 1)[0] ?? '').split('\n'))
    .flatMap((line) => {
      const [, name, value = ''] = ENTRY.exec(line.trimEnd()) ?? [];
      return name ? [[name.toLowerCase(), value] satisfies [string, string]] : [];
    });
}

/** Jekyll and Antora write `:page-draft:` for `draft`. */
export function keyOfAttribute(name: string): string {
  return name.replace(/^page-/, '');
}
