import { addPost, type AddRequest } from '../authoring/add.js';
import { inWorkspace } from '../authoring/workspace.js';
import { printDiagnostic, printResult } from './terminal.js';

const VERBS = { added: 'Added', changed: 'Changed', unchanged: 'Already listed:' };

export async function run(gist: string, flags: Omit<AddRequest, 'gist'>): Promise<void> {
  const { outcome, title, url, isDraft } = await inWorkspace({ report: printDiagnostic }, (workspace) =>
    addPost({ gist, ...flags }, workspace),
  );
  printResult(`${VERBS[outcome]} "${title}"${isDraft ? ' (not published yet)' : ''}${url ? `\n${url}` : ''}`);
}
