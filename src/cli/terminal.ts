import { type Diagnostic, isError } from '../base/diagnostic.js';
import type { Progress } from '../base/progress.js';
import { foldMessages, type Message, toMessage } from './messages.js';

const COLOURS = { error: 31, warning: 33, notice: 36 };
const INDENT = ' '.repeat(9);
const REDRAW_MS = 80;
/** In a log, a step gets a line once it has run this long, and again each time that its duration has doubled. */
const FIRST_LOG_MS = 15_000;
const FEWEST_LOGGED_ITEMS = 10;

const { stderr, stdout, env } = process;
const hasColour =
  !env.NO_COLOR && env.TERM !== 'dumb' && (stderr.isTTY || !['0', '', undefined].includes(env.FORCE_COLOR));
const longSteps = new Map<string, { start: number; wait: number }>();
let lastDrawn: number | undefined;

export const isInActions = env.GITHUB_ACTIONS === 'true';

// A reader such as `head` may close the pipe early, which is not an error.
stdout.on('error', () => {});

/** Text from a gist must not hold control codes for the terminal, nor look like a command to GitHub Actions. */
function escapeControls(text: string): string {
  return text
    .replace(/[^\P{Cc}\n\t]/gu, '\uFFFD')
    .replace(/^(\s*):(?=:)/gm, '$1: ')
    .replaceAll('##[', '## [');
}

export function printResult(text: string): void {
  clearProgress();
  stdout.write(`${escapeControls(text)}\n`);
}

export function printStatus(text: string): void {
  clearProgress();
  stderr.write(`${escapeControls(text)}\n`);
}

export function showProgress(progress: Progress): void {
  const { step, done, total } = progress;
  if (!stderr.isTTY || env.TERM === 'dumb') return logProgress(progress);
  if (total && Date.now() - (lastDrawn ?? 0) < REDRAW_MS) return;
  lastDrawn = Date.now();
  stderr.write(`\r\x1b[K${step}${total ? ` ${done}/${total}` : '…'}`);
}

function logProgress({ step, done, total = 0 }: Progress): void {
  const timing = longSteps.get(step) ?? { start: Date.now(), wait: FIRST_LOG_MS };
  longSteps.set(step, timing);
  const elapsed = Date.now() - timing.start;
  if (total < FEWEST_LOGGED_ITEMS || elapsed < timing.wait) return;
  timing.wait = elapsed * 2;
  printStatus(`${step} ${done}/${total}`);
}

function clearProgress(): void {
  if (lastDrawn !== undefined) stderr.write('\r\x1b[K');
  lastDrawn = undefined;
}

/** Prints warnings of one kind as one message, unless `verbose`. Errors come last, where the eye lands. */
export function printDiagnostics(diagnostics: Diagnostic[], { verbose = false } = {}): void {
  // A blank line follows each message, and in GitHub Actions also its annotation.
  if (!verbose) return foldMessages(diagnostics, isInActions ? 2 : 1).forEach(printMessage);
  diagnostics.toSorted((a, b) => Number(isError(a)) - Number(isError(b))).forEach(printDiagnostic);
}

export function printDiagnostic(diagnostic: Diagnostic): void {
  printMessage(toMessage(diagnostic));
}

function printMessage({ diagnostic: { severity, file, line }, lines }: Message): void {
  const text = escapeControls(lines.join('\n'));
  const label = severity.padEnd(INDENT.length);
  clearProgress();
  stderr.write(
    `${hasColour ? `\x1b[1;${COLOURS[severity]}m${label}\x1b[0m` : label}${text.replaceAll('\n', `\n${INDENT}`)}\n\n`,
  );
  if (!isInActions) return;
  const escape = (value: string): string => value.replace(/[%\r\n]/g, encodeURIComponent);
  // GitHub shows an annotation beside its file, so only a file of the repository is named, not one of a gist.
  const isOwn = file && /^(posts\.json|urls\.lock\.json|site\.config\.\w+|templates\/[\w./-]+)$/.test(file);
  const position = isOwn ? `,file=${file}${line ? `,line=${line}` : ''}` : '';
  stderr.write(`::${severity} title=gistblog${position}::${escape(text)}\n`);
}
