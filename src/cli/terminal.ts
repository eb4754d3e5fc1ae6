import { isError, placeOf, type Diagnostic } from '../base/diagnostic.js';
import type { Progress } from '../base/progress.js';

const COLOURS = { error: 31, warning: 33, notice: 36 };
const INDENT = ' '.repeat(9);
const REDRAW_MS = 80;

const { stderr, stdout, env } = process;
const hasColour =
  !env.NO_COLOR && env.TERM !== 'dumb' && (stderr.isTTY || !['0', '', undefined].includes(env.FORCE_COLOR));
let lastDrawn: number | undefined;

// A reader that has had enough, such as `head`, is no fault.
stdout.on('error', () => {});

/** Text from a gist must not steer the terminal, nor pass for a command to GitHub Actions. */
function harmless(text: string): string {
  return text
    .replace(/[^\P{Cc}\n\t]/gu, '\uFFFD')
    .replace(/^(\s*):(?=:)/gm, '$1: ')
    .replaceAll('##[', '## [');
}

export function printResult(text: string): void {
  clearProgress();
  stdout.write(`${harmless(text)}\n`);
}

export function printAside(text: string): void {
  clearProgress();
  stderr.write(`${harmless(text)}\n`);
}

export function showProgress({ step, done, total }: Progress): void {
  if (!stderr.isTTY || env.TERM === 'dumb' || (total && Date.now() - (lastDrawn ?? 0) < REDRAW_MS)) return;
  lastDrawn = Date.now();
  stderr.write(`\r\x1b[K${step}${total ? ` ${done}/${total}` : '…'}`);
}

function clearProgress(): void {
  if (lastDrawn !== undefined) stderr.write('\r\x1b[K');
  lastDrawn = undefined;
}

/** Errors come last, where the eye lands. */
export function printDiagnostics(diagnostics: Diagnostic[]): void {
  for (const diagnostic of [...diagnostics.filter((each) => !isError(each)), ...diagnostics.filter(isError)]) {
    printDiagnostic(diagnostic);
  }
}

export function printDiagnostic(diagnostic: Diagnostic): void {
  const { severity, file, line, message, hint } = diagnostic;
  const text = harmless([placeOf(diagnostic), message, hint].filter(Boolean).join('\n'));
  const label = severity.padEnd(INDENT.length);
  clearProgress();
  stderr.write(
    `${hasColour ? `\x1b[1;${COLOURS[severity]}m${label}\x1b[0m` : label}${text.replaceAll('\n', `\n${INDENT}`)}\n\n`,
  );
  if (env.GITHUB_ACTIONS !== 'true') return;
  const escape = (value: string): string => value.replace(/[%\r\n]/g, encodeURIComponent);
  // Only the site's own files are in the repository, for GitHub to show the annotation beside.
  const isOwn = file && /^(posts\.json|urls\.lock\.json|site\.config\.\w+|templates\/[\w./-]+)$/.test(file);
  const position = isOwn ? `,file=${file}${line ? `,line=${line}` : ''}` : '';
  stderr.write(`::${severity} title=gistblog${position}::${escape(text)}\n`);
}
