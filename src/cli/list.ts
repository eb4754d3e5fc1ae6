import { listPosts } from '../authoring/list.js';
import { inWorkspace } from '../authoring/workspace.js';
import { printDiagnostic, printResult } from './terminal.js';

export async function run({ json, offline }: { json?: boolean; offline?: boolean }): Promise<void> {
  const posts = await inWorkspace({ report: printDiagnostic, offline }, listPosts);
  if (json) return printResult(JSON.stringify(posts, null, 2));
  if (posts.length === 0) return printResult('No posts yet. List one with "gistblog add <gist>".');
  const rows = [
    ['DATE', 'STATUS', 'SLUG', 'SOURCE', 'TITLE'],
    ...posts.map(({ date, status, slug, id, path, title }) => [date?.slice(0, 10), status, slug, id ?? path, title]),
  ].map((row) => row.map((cell) => cell ?? '-'));
  const widths = rows[0]?.map((_, column) => rows.reduce((most, row) => Math.max(most, row[column]?.length ?? 0), 0));
  const lines = rows.map((row) => row.map((cell, column) => cell.padEnd(widths?.[column] ?? 0)).join('  '));
  printResult(lines.map((line) => line.trimEnd()).join('\n'));
}
