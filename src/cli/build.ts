import { setImmediate as nextTurn } from 'node:timers/promises';
import { inspect } from 'node:util';
import type { Command } from 'commander';
import { isError } from '../base/diagnostic.js';
import { isWithin, sitePath } from '../base/files.js';
import { type Progress, WRITING } from '../base/progress.js';
import { count } from '../base/wording.js';
import { build, type BuildResult } from '../build/build.js';
import { publicDiagnostics } from '../build/faults/public-diagnostics.js';
import { startReport, writeReport } from '../build/faults/report.js';
import { isInActions, printDiagnostics, printResult, printStatus, showProgress } from './terminal.js';

interface Flags {
  drafts?: boolean;
  offline?: boolean;
  strict?: boolean;
  keepGoing?: boolean;
  out?: string;
  url?: string;
  report?: string;
  verbose?: boolean;
}

export async function run({ out, report, verbose, ...flags }: Flags, command: Command): Promise<number> {
  if (report !== undefined) startReport(report);
  let result: BuildResult | undefined;
  try {
    result = await build({ ...flags, outDir: out, onProgress });
    // Two turns of the event loop deliver any signal that arrived while the site was being written.
    await nextTurn();
    await nextTurn();
    // Anyone can read the log of a run in a public repository.
    printDiagnostics(isInActions ? publicDiagnostics(result.diagnostics) : result.diagnostics, { verbose });
    if (!result.ok && command.optsWithGlobals().debug) printStatus(inspect(result.cause));
    printOutcome(result);
    return result.ok ? 0 : 1;
  } finally {
    if (report !== undefined) writeReport(report, result);
  }
}

function printOutcome({ ok, diagnostics, outDir, posts, files }: BuildResult): void {
  const folder = outDir && `${isWithin('.', outDir) ? sitePath('.', outDir) : outDir}/`;
  if (!ok) {
    const state = folder ? `${folder} was not changed` : 'Nothing was built';
    return printStatus(`${count(diagnostics.filter(isError).length, 'error')}. ${state}.`);
  }
  const warnings = diagnostics.filter(({ severity }) => severity === 'warning').length;
  const details = [
    `${count(files.written, 'file')} written`,
    files.unchanged > 0 && `${files.unchanged} unchanged`,
    files.removed > 0 && `${files.removed} removed`,
    warnings > 0 && count(warnings, 'warning'),
  ];
  const seconds = process.uptime().toFixed(1);
  printResult(`Built ${count(posts, 'post')} into ${folder} in ${seconds} s (${details.filter(Boolean).join(', ')}).`);
}

function onProgress(progress: Progress): void {
  if (progress.step === WRITING) finishBeforeStopping();
  showProgress(progress);
}

/** Node runs a signal's handler only between turns of the event loop, so Ctrl+C then waits for the whole site. */
function finishBeforeStopping(): void {
  for (const signal of ['SIGINT', 'SIGTERM'] as const) process.once(signal, () => process.kill(process.pid, signal));
}
