import { type Change, isSent } from '../authoring/publish/changes.js';
import { type PublishPlan, publishPost, type PublishRequest } from '../authoring/publish/publish-post.js';
import { inWorkspace } from '../authoring/workspace.js';
import { commandLine } from '../base/command-line.js';
import { sitePath } from '../base/files.js';
import { fingerprint } from '../base/hash.js';
import { CACHE_FOLDER } from '../base/snapshot.js';
import { confirm } from './prompt.js';
import { printDiagnostic, printResult } from './terminal.js';

const REMARKS: Partial<Record<Change['action'], string>> = {
  push: ' (not UTF-8 text, so it needs git)',
  keep: ' (only in the gist; --sync deletes it)',
};

export async function run(path: string, { yes, ...flags }: Omit<PublishRequest, 'path'> & { yes?: boolean }) {
  const prompts = { show: printPlan, confirm: yes ? undefined : () => confirm('Send this?') };
  const plan = await inWorkspace({ report: printDiagnostic }, (workspace) =>
    publishPost({ path, ...flags }, prompts, workspace),
  );
  if (flags.dryRun) return printResult('This was a dry run. Nothing was sent or changed.');
  if (plan.changes.some(isSent)) printResult(`Sent to ${plan.gistUrl}`);
  printPushCommands(plan);
}

function printPlan({ path, gistUrl, isPublic, changes, posts }: PublishPlan): void {
  const gist = `${isPublic ? 'public' : 'secret'} gist`;
  if (!gistUrl) printResult(`Create a ${gist} from ${path}:`);
  else if (changes.every(({ action }) => action === 'keep')) printResult(`Nothing to send: ${gistUrl} is up to date.`);
  else printResult(`Update the ${gist} ${gistUrl} from ${path}:`);
  for (const { action, name } of changes) printResult(`  ${action.padEnd(6)} ${name}${REMARKS[action] ?? ''}`);
  for (const { title, url, isDraft, listedAs } of posts) {
    const source = { gist: 'from the gist', path: `from ${path} until the gist has all of its files` };
    const how = listedAs ? `is built ${source[listedAs]}` : 'is listed once the gist has all of its files';
    printResult(`"${title}"${isDraft ? ' (not published yet)' : ''} ${how}: ${url}`);
  }
}

function printPushCommands({ path, gistUrl, changes }: PublishPlan): void {
  const waiting = changes.flatMap((change) => (change.action === 'push' ? change : []));
  if (waiting.length === 0) return;
  const clone = `${CACHE_FOLDER}/push-${fingerprint([gistUrl, waiting]).slice(0, 8)}`;
  const commands = [
    // Converted line ends would make the pushed file differ from the local one.
    ['git', 'clone', '--config', 'core.autocrlf=false', `${gistUrl}.git`, clone],
    ...waiting.map(({ name, file }) => ['cp', `./${sitePath('.', file.location)}`, `${clone}/${name}`]),
    ['git', '-C', clone, 'add', '--all', '--force'],
    ['git', '-C', clone, 'commit', '--message', 'Add files that the API cannot take'],
    ['git', '-C', clone, 'push'],
    process.platform === 'win32' ? ['rm', '-Recurse', '-Force', clone] : ['rm', '-rf', clone],
  ];
  printResult("\nGitHub's API takes only text. Push the rest with git:\n");
  for (const words of commands) printResult(`  ${commandLine(...words)}`);
  printResult(`\nThen publish ${path} again.`);
}
