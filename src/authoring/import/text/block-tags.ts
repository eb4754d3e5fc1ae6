/** What shares a line with a block's opening tag and with its closing one. */
interface Neighbours {
  before: string;
  after: string;
}

const MARKERS = /^(?:[ \t>]|[-*+](?=[ \t])|\d+[.)](?=[ \t]))*/;

export function restOfLines(source: string, start: number, end: number): Neighbours {
  const lineEnd = source.indexOf('\n', end);
  return {
    before: source.slice(start && source.lastIndexOf('\n', start - 1) + 1, start),
    after: source.slice(end, lineEnd === -1 ? undefined : lineEnd),
  };
}

/** Turns a pair of the old tool's tags, such as `highlight` or `raw`, into Markdown. */
export function convertBlock(block: string, options: string, inside: string, neighbours: Neighbours): string {
  if (block === 'comment') return '';
  const isQuoted = MARKERS.exec(neighbours.before)?.[0].includes('>');
  const content = inside.replace(/^[ \t]*\n/, '').replace(isQuoted ? /\n[ \t>]*$/ : /\n[ \t]*$/, '');
  if (block === 'raw') {
    const indent = /[ \t]*$/.exec(neighbours.before.slice(-40))?.[0] ?? '';
    return content.startsWith(indent) && content !== inside ? content.slice(indent.length) : content;
  }
  const language = (block === 'highlight' ? /^\s*"?([\w+#-]+)/ : /\blang:(\S+)/).exec(options)?.[1] ?? '';
  const code = content
    .replace(/^[ \t]*\{%-?\s*(end)?raw\s*-?%\}[ \t]*(\n|$)|\{%-?\s*(end)?raw\s*-?%\}/gm, '')
    .trimEnd();
  return asCode(code, language, neighbours);
}

/** A fence needs lines of its own, all within the list item or quote that holds it. */
function asCode(code: string, language: string, { before, after }: Neighbours): string {
  const markers = MARKERS.exec(before)?.[0] ?? '';
  const isAfterText = before !== markers;
  const isBeforeText = after.trim() !== '';
  const longestRun = Math.max(0, ...(code.match(/`+/g) ?? []).map((run) => run.length));
  if ((isAfterText || isBeforeText) && !code.includes('\n')) {
    const ticks = '`'.repeat(longestRun + 1);
    return code && `${ticks} ${code.trim()} ${ticks}`;
  }
  const indent = markers.replace(/[^\t>]/g, ' ');
  const lines = code.split('\n');
  const isIndented = lines.every((line) => line.startsWith(indent) || line.trimEnd() === indent.trimEnd());
  const body = isIndented ? code : lines.map((line) => indent + line).join('\n');
  const fence = '`'.repeat(Math.max(3, longestRun + 1));
  const newLine = `\n${indent}`;
  return `${isAfterText ? newLine : ''}${fence}${language}\n${body}${newLine}${fence}${isBeforeText ? newLine : ''}`;
}
