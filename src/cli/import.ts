import { statSync } from 'node:fs';
import { basename, dirname, resolve } from 'node:path';
import type { Imported } from '../authoring/import/check-new-posts.js';
import { openOldBlog } from '../authoring/import/detect-tool.js';
import { importBlog, type ImportedBlog } from '../authoring/import/import-blog.js';
import { importList } from '../authoring/import/import-list.js';
import type { OldBlog, ToolName } from '../authoring/import/old-blog.js';
import { inWorkspace, type Workspace } from '../authoring/workspace.js';
import { type Diagnostic, Problem } from '../base/diagnostic.js';
import { readSiteText } from '../base/files.js';
import { count } from '../base/wording.js';
import { printDiagnostics, printResult, printStatus } from './terminal.js';

interface Flags {
  dryRun?: boolean;
  verbose?: boolean;
  tool?: ToolName;
  permalink?: string;
  site?: string;
}

const MOST_PATHS = 15;

export async function run(path: string, { dryRun = false, verbose = false, site, ...choices }: Flags): Promise<number> {
  const stats = statSync(path, { throwIfNoEntry: false });
  if (!stats) {
    const hint = 'Give the old blog\'s folder, or a file of "<gist id> <slug>" lines.';
    throw new Problem({ message: `There is no folder or file at ${path}.`, hint });
  }
  if (site !== undefined && !stats.isDirectory()) {
    const hint = "Give the folder of the old blog's sources, or leave --site out.";
    throw new Problem({ message: `--site is for a blog's folder, and ${path} is a file.`, hint });
  }
  const work = (workspace: Workspace): Promise<Imported | ImportedBlog> => {
    if (!stats.isDirectory()) {
      return importList(path, readSiteText(dirname(path), basename(path)) ?? '', dryRun, workspace);
    }
    const blog = openOldBlog(resolve(path), choices);
    printStatus(`${describe(blog)}\n`);
    return importBlog(blog, { dryRun, site }, workspace);
  };
  const diagnostics: Diagnostic[] = [];
  const result = await inWorkspace({ report: (each) => diagnostics.push(each) }, work).finally(() =>
    printDiagnostics(diagnostics, { verbose }),
  );

  const { posts, known, leftOut } = result;
  const blog = 'guessed' in result ? result : undefined;
  for (const { source, url, isGuess } of dryRun ? posts : []) {
    printResult(`${source} → ${url}${isGuess && blog?.site ? ' (guessed)' : ''}`);
  }
  const rest = Object.entries({
    'already listed': known,
    'of those corrected': blog?.corrected,
    'with no body': blog?.empty,
    'left out': leftOut,
  }).flatMap(([what, amount]) => (amount ? `${amount} ${what}` : []));
  const pages = blog?.pages.length ?? 0;
  const taken = count(posts.length - pages, 'post') + (pages > 0 ? ` and ${count(pages, 'page')}` : '');
  printResult(`${dryRun ? 'Would import' : 'Imported'} ${taken}${rest.length > 0 ? ` (${rest.join(', ')})` : ''}.`);
  if (blog) printUrlSummary(blog, verbose);
  return leftOut === 0 && posts.length + known > 0 ? 0 : 1;
}

function describe({ tool, pattern }: OldBlog): string {
  const name = tool.charAt(0).toUpperCase() + tool.slice(1);
  const blog = tool === 'unknown' ? 'a blog of an unknown tool' : `${/^[AE]/.test(name) ? 'an' : 'a'} ${name} blog`;
  return `Reading ${blog}, with URLs like ${pattern} (change these with --tool and --permalink).`;
}

function printUrlSummary(
  { confirmed, guessed, drafts, pages, site, lacksFeedIds }: ImportedBlog,
  verbose: boolean,
): void {
  printResult(`${count(confirmed, 'URL')} confirmed${site ? ` by ${site.name}` : ''}, ${guessed} guessed.`);
  if (drafts > 0) printResult(`${count(drafts, 'draft')} will stay out of the site.`);
  if (pages.length > 0) {
    const shown = pages.slice(0, MOST_PATHS).join(', ') + (pages.length > MOST_PATHS ? ', …' : '');
    printResult(`Pages are in no list, so add those that readers need to "nav" in site.config.ts: ${shown}`);
  }
  if (!site && guessed > 0) {
    printResult("To confirm them, import again with --site and the old site's built folder, sitemap, feed or URL.");
  }
  if (lacksFeedIds) {
    printResult('Subscribers will see the latest posts again, unless you import with --site and the old feed.');
  }
  if (!site) return;
  const ofPages = 'To keep one, copy its built HTML to public/, or add its path to the "aliases" of a post.';
  printLost(site.lost.pages, 'page', ofPages, verbose);
  printLost(site.lost.files, 'other file', 'To keep one, copy it to the same path under public/.', verbose);
}

function printLost(paths: string[], noun: string, hint: string, verbose: boolean): void {
  if (paths.length === 0) return;
  const shown = verbose ? paths : paths.slice(0, MOST_PATHS);
  printResult(`\n${count(paths.length, noun)} of the old site ${paths.length === 1 ? 'has' : 'have'} no home here:`);
  for (const path of shown) printResult(`  ${path}`);
  if (shown.length < paths.length) printResult(`  and ${paths.length - shown.length} more, which --verbose lists`);
  printResult(hint);
}
