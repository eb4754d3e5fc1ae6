import { eastAsianWidth } from 'get-east-asian-width';
import { type ListedPost, listPosts } from '../authoring/list.js';
import { inWorkspace } from '../authoring/workspace.js';
import { printDiagnostic, printResult } from './terminal.js';

interface Flags {
  all?: boolean;
  json?: boolean;
  offline?: boolean;
}

export async function run({ all, json, offline }: Flags): Promise<void> {
  const posts = await inWorkspace({ report: printDiagnostic, offline }, (workspace) => listPosts(workspace, { all }));
  if (json) printResult(JSON.stringify(posts, null, 2));
  else if (posts.length === 0) printResult('No posts yet. List one with "gistblog add <gist>".');
  else printTable(posts);
}

function printTable(posts: ListedPost[]): void {
  const rows = [
    ['DATE', 'STATUS', 'SLUG', 'SOURCE', 'TITLE'],
    ...posts.map(({ date, status, slug, id, path, title, reason }) => [
      date?.slice(0, 10),
      status,
      slug,
      id ?? path,
      reason ? `${title ?? '-'}  (${reason})` : title,
    ]),
  ].map((row) => row.map((cell) => cell ?? '-'));
  const widths = rows[0]?.map((_, column) => rows.reduce((most, row) => Math.max(most, widthOf(row[column])), 0));
  const pad = (cell: string, column: number): string => cell + ' '.repeat((widths?.[column] ?? 0) - widthOf(cell));
  printResult(rows.map((row) => row.map(pad).join('  ').trimEnd()).join('\n'));
}

/** In a terminal's columns, of which a Chinese, Japanese or Korean character takes two. */
function widthOf(text = ''): number {
  return [...text].reduce((width, character) => width + eastAsianWidth(character.codePointAt(0) ?? 0), 0);
}
