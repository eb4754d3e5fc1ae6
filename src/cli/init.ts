import { resolve } from 'node:path';
import { findLikelyPosts, type LikelyPosts } from '../authoring/init/find-gists.js';
import { type InitRequest, initSite } from '../authoring/init/init-site.js';
import { commandLine, siteCommand } from '../base/command-line.js';
import { count } from '../base/wording.js';
import { labelOf } from '../github/replies.js';
import { printDiagnostic, printResult } from './terminal.js';

export async function run(folder = '.', flags: Omit<InitRequest, 'folder'>): Promise<void> {
  const { written, changed, kept, user, isNew } = await initSite({ folder, ...flags }, printDiagnostic);
  for (const name of written) printResult(`Wrote   ${name}`);
  for (const name of changed) printResult(`Updated ${name}`);
  for (const name of kept) printResult(`Kept    ${name}, which was there already`);
  const found = user && (await findLikelyPosts(user, process.env, printDiagnostic));
  if (found) printGists(found, user);
  if (isNew) printSteps(folder, user);
}

function printGists({ marked, unmarked }: LikelyPosts, user: string): void {
  if (marked.length + unmarked.length === 0) printResult(`\nNo public gist of ${user} looks like a post yet.`);
  if (marked.length > 0) printResult(`\n${count(marked.length, 'gist')} marked for the blog, with nothing more to do:`);
  for (const gist of marked) printResult(`  ${labelOf(gist)}`);
  if (unmarked.length === 0) return;
  printResult(
    `\n${count(unmarked.length, 'gist')} with prose but no marker. To publish one, put #blog in its description,`,
  );
  printResult('or run its command after "npm install":');
  for (const gist of unmarked) printResult(`  ${labelOf(gist)}\n    ${siteCommand('add', gist.id)}`);
}

function printSteps(folder: string, user: string | undefined): void {
  const steps = [
    // On a line of its own, as Windows PowerShell has no "&&".
    ...(resolve(folder) === resolve('.') ? [] : [commandLine('cd', folder)]),
    'npm install',
    user
      ? 'Write a public gist at https://gist.github.com with #blog in its description.'
      : `Write a gist at https://gist.github.com, and list it: ${siteCommand('add')} <its URL>`,
    'Preview the site: npm run serve',
    'Make an empty repository on GitHub.',
    'In its Settings > Pages, set the source to "GitHub Actions".',
    "Commit the whole folder, and push it to that repository's main branch. The site then rebuilds every hour.",
  ];
  printResult(`\nNext steps:\n${steps.map((step, index) => `  ${index + 1}. ${step}`).join('\n')}`);
}
