import { once } from 'node:events';
import { isError } from '../base/diagnostic.js';
import { count } from '../base/wording.js';
import { startPreview } from '../preview/start.js';
import { printDiagnostics, printResult, printStatus } from './terminal.js';

export async function run(flags: { port?: number; offline?: boolean }): Promise<void> {
  let printed = new Set<string>();
  const preview = await startPreview({
    ...flags,
    onChange({ diagnostics, posts }) {
      // A warning that still holds is not repeated on every save.
      printDiagnostics(diagnostics.filter((each) => isError(each) || !printed.has(JSON.stringify(each))));
      printed = new Set(diagnostics.map((each) => JSON.stringify(each)));
      const errors = diagnostics.filter(isError).length;
      printStatus(errors > 0 ? `${count(errors, 'error')}. Waiting for a change.` : `Built ${count(posts, 'post')}.`);
    },
  });
  printResult(`Previewing at ${preview.url} with drafts. Press Ctrl+C to stop.`);
  await Promise.race([once(process, 'SIGINT'), once(process, 'SIGTERM')]);
  await preview.close();
}
