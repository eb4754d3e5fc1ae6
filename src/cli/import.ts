import { statSync } from 'node:fs';
import { basename, dirname, resolve } from 'node:path';
import { openOldBlog } from '../authoring/import/detect.js';
import { importBlog } from '../authoring/import/import-blog.js';
import { importList } from '../authoring/import/import-list.js';
import type { ToolName } from '../authoring/import/old-blog.js';
import { inWorkspace } from '../authoring/workspace.js';
import { Problem } from '../base/diagnostic.js';
import { readSiteText } from '../base/files.js';
import { count } from '../base/wording.js';
import { printAside, printDiagnostic, printResult } from './terminal.js';

interface Flags {
  dryRun?: boolean;
  tool?: ToolName;
  permalink?: string;
}

export async function run(path: string, { dryRun = false, ...choices }: Flags): Promise<number> {
  const stats = statSync(path, { throwIfNoEntry: false });
  if (!stats) {
    const hint = 'Give the old blog\'s folder, or a file of "<gist id> <slug>" lines.';
    throw new Problem({ message: `There is no folder or file at ${path}.`, hint });
  }
  const { posts, known, leftOut } = await inWorkspace({ report: printDiagnostic }, (workspace) => {
    if (!stats.isDirectory())
      return importList(path, readSiteText(dirname(path), basename(path)) ?? '', dryRun, workspace);
    const blog = openOldBlog(resolve(path), choices);
    printAside(
      `Reading a ${blog.tool} blog with URLs like ${blog.pattern} (change these with --tool and --permalink).\n`,
    );
    return importBlog(blog, dryRun, workspace);
  });
  if (dryRun) for (const { source, url } of posts) printResult(`${source} → ${url}`);
  const rest = [known > 0 && `${known} already listed`, leftOut > 0 && `${leftOut} left out`].filter(Boolean);
  printResult(
    `${dryRun ? 'Would import' : 'Imported'} ${count(posts.length, 'post')}${rest.length > 0 ? ` (${rest.join(', ')})` : ''}.`,
  );
  return leftOut === 0 && posts.length + known > 0 ? 0 : 1;
}
