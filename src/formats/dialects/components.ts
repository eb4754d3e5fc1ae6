import { mapProseLines } from './fenced-lines.js';

/** A code span is matched too, so that a tag within one is passed over. A component's name has a capital. */
const TAG_START = /`[^`]*`|\\.|<(\/?)([A-Z][\w.]*(?=[\s/>]|$)|(?=>))/g;

/** A tag whose `>` has not been reached yet. */
interface Tag {
  isClosing: boolean;
  /** The quote mark, if any, and the number of braces that are open at this point. */
  quote?: string;
  depth: number;
}

/**
 * Takes the tags of components, such as `<Callout type="tip">`, out of MDX, and keeps what is between them. That loses
 * its indentation, which would make code of it in Markdown. `found` is told each opening tag's name and line index.
 */
export function withoutComponents(text: string, found: (name: string, index: number) => void): string {
  let tag: Tag | undefined;
  let open = 0;
  /** For each line that has a tag, how many components are open after it. */
  const depths = new Map<number, number>();
  const stripped = mapProseLines(text, (line, index) => {
    let kept = '';
    let at = 0;
    const starts = new RegExp(TAG_START);
    // Outside braces a tag has no blank line, so what looked like one was text.
    if (tag && tag.depth === 0 && line.trim() === '') tag = undefined;
    while (at < line.length) {
      if (tag) {
        const end = endOf(tag, line, at);
        if (end !== -1 && line[end - 1] !== '/') open = Math.max(0, open + (tag.isClosing ? -1 : 1));
        if (end !== -1) tag = undefined;
        depths.set(index, open);
        at = end === -1 ? line.length : end + 1;
        continue;
      }
      starts.lastIndex = at;
      const match = starts.exec(line);
      const [, slash, name] = match ?? [];
      const next = match ? starts.lastIndex : line.length;
      kept += line.slice(at, match && name !== undefined ? match.index : next);
      if (name !== undefined) tag = { isClosing: slash === '/', depth: 0 };
      if (name && !slash) found(name, index);
      at = next;
    }
    return kept;
  });
  return outdent(stripped.split('\n'), depths).join('\n');
}

function endOf(tag: Tag, line: string, from: number): number {
  for (let at = from; at < line.length; at++) {
    const character = line.charAt(at);
    if (tag.quote) tag.quote = character === tag.quote ? undefined : tag.quote;
    // Within braces an apostrophe may be a part of JSX text.
    else if (character === '"' || (character === "'" && tag.depth === 0)) tag.quote = character;
    else if (character === '{') tag.depth++;
    else if (character === '}') tag.depth = Math.max(0, tag.depth - 1);
    else if (character === '>' && tag.depth === 0) return at;
  }
  return -1;
}

/** After each tag, the next line of text says how far the component's content is indented. */
function outdent(lines: string[], depths: Map<number, number>): string[] {
  let depth = 0;
  let indent = 0 as number | undefined;
  return lines.map((line, index) => {
    const isInside = depth > 0;
    const own = line.length - line.trimStart().length;
    if (depths.has(index)) {
      depth = depths.get(index) ?? 0;
      indent = depth > 0 ? undefined : 0;
      return isInside ? line.trimStart() : line;
    }
    if (line.trim() !== '') indent ??= own;
    return line.slice(Math.min(own, indent ?? 0));
  });
}
