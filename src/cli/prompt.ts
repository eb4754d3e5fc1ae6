import { createInterface } from 'node:readline';
import { Problem } from '../base/diagnostic.js';

/** Returns only on a yes. Where nobody can be asked, the answer is no. */
export async function confirm(question: string): Promise<void> {
  if (!process.stdin.isTTY) {
    const hint = 'Run it again with --yes to go ahead.';
    throw new Problem({ message: 'Nothing was sent, as there is no terminal to ask at.', hint });
  }
  const lines = createInterface({ input: process.stdin, output: process.stderr });
  const answer = await new Promise<string | undefined>((resolve) => {
    // Ctrl+C and Ctrl+D close the input without an answer.
    lines.once('close', () => resolve(undefined));
    lines.question(`${question} [y/N] `, resolve);
  });
  lines.close();
  if (answer === undefined) process.stderr.write('\n');
  if (!/^y(es)?$/i.test(answer?.trim() ?? '')) throw new Problem({ message: 'Cancelled. Nothing was sent.' });
}
