import { pullPosts } from '../authoring/pull/pull-posts.js';
import { inWorkspace } from '../authoring/workspace.js';
import { isError, type Report } from '../base/diagnostic.js';
import { count } from '../base/wording.js';
import { printDiagnostic, printResult } from './terminal.js';

export async function run(name: string | undefined, { to }: { to?: string }): Promise<number> {
  let failed = false;
  const report: Report = (diagnostic) => {
    failed ||= isError(diagnostic);
    printDiagnostic(diagnostic);
  };
  const pulled = await inWorkspace({ report }, (workspace) => pullPosts({ name, to }, workspace));
  for (const { path, written, removed, kept } of pulled) {
    const details = [
      written.length > 0 && `${count(written.length, 'file')} written`,
      removed.length > 0 && `removed ${removed.join(', ')}`,
      kept.length > 0 && `kept your ${kept.join(', ')}`,
    ];
    printResult(`${path}: ${details.filter(Boolean).join('; ') || 'up to date'}`);
  }
  if (pulled.length === 0 && !failed) printResult('No post is a gist, so there is nothing to pull.');
  return failed ? 1 : 0;
}
