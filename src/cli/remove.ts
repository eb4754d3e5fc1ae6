import { removePost } from '../authoring/remove.js';
import { inWorkspace } from '../authoring/workspace.js';
import { describeEntry } from '../config/entries.js';
import { printDiagnostic, printResult } from './terminal.js';

export async function run(name: string): Promise<void> {
  const { entry, slug } = await inWorkspace({ report: printDiagnostic }, (workspace) => removePost(name, workspace));
  printResult(
    `Removed ${describeEntry(entry, slug)} from posts.json. ${entry.id ? 'The gist stays' : 'Its files stay'}.`,
  );
}
