import { mkdirSync, statSync, writeFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { type Diagnostic, Problem } from '../../base/diagnostic.js';
import { readIfPresent } from '../../base/files.js';
import { isFields } from '../../base/records.js';
import { quote } from '../../base/wording.js';
import type { BuildResult } from '../build.js';
import { publicDiagnostics } from './public-diagnostics.js';

/** What `build --report` writes. All of it is safe to show in public. */
export interface BuildReport {
  version: 1;
  ok: boolean;
  /** Whether the build wrote or removed any file of the output folder. */
  changed: boolean;
  posts: number;
  diagnostics: Diagnostic[];
}

const UNFINISHED: BuildReport = {
  version: 1,
  ok: false,
  changed: false,
  posts: 0,
  diagnostics: [{ severity: 'error', message: 'The build stopped before it had finished.', hint: 'See its log.' }],
};

const SITE_FILES = ['posts.json', 'urls.lock.json', 'sync.json', 'package.json', 'package-lock.json'];

/** Checks the path before a build, and makes sure that a build that is killed does not leave an older report. */
export function startReport(file: string): void {
  const stats = statSync(resolve(file), { throwIfNoEntry: false });
  const isSiteFile = SITE_FILES.some((name) => resolve(name) === resolve(file)) || /site\.config\.\w+$/.test(file);
  if (stats?.isDirectory() || isSiteFile) {
    const message = `--report cannot be ${quote(file)}, which is ${isSiteFile ? "one of the site's files" : 'a folder'}.`;
    throw new Problem({ message, hint: 'Name a file of its own, such as report.json.' });
  }
  if (stats?.isFile()) writeReport(file, undefined);
}

/** Without a result, the report says that the build did not finish. */
export function writeReport(file: string, result: BuildResult | undefined): void {
  const report: BuildReport = result
    ? {
        version: 1,
        ok: result.ok,
        changed: result.ok && result.files.written + result.files.removed > 0,
        posts: result.posts,
        diagnostics: publicDiagnostics(result.diagnostics),
      }
    : UNFINISHED;
  mkdirSync(dirname(file), { recursive: true });
  // Written in place, not by rename, as the path may be a pipe.
  writeFileSync(file, `${JSON.stringify(report, null, 2)}\n`);
}

/** A report that is missing or damaged reads as that of a build that did not finish. */
export function readReport(file: string): BuildReport {
  try {
    const report: unknown = JSON.parse(String(readIfPresent(file)));
    return isReport(report) ? report : UNFINISHED;
  } catch {
    return UNFINISHED;
  }
}

function isReport(value: unknown): value is BuildReport {
  if (!isFields(value) || value.version !== 1 || !Array.isArray(value.diagnostics)) return false;
  return value.diagnostics.every((each) => isFields(each) && typeof each.message === 'string');
}
