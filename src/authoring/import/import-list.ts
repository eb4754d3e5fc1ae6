import { commandLine } from '../../base/command-line.js';
import { type Diagnostic, diagnosticsOf, type Finding, Problem } from '../../base/diagnostic.js';
import { quote } from '../../base/wording.js';
import { EntriesFile } from '../../config/edit-entries.js';
import type { Entry } from '../../config/entries.js';
import { parseGistReference } from '../../config/gist-url.js';
import { cleanSlug } from '../../posts/metadata.js';
import type { Post } from '../../posts/post.js';
import { adviseOnToken, SECRET_NOTICE } from '../advice.js';
import { checkPost, fetchGist } from '../check-post.js';
import { knownSlug } from '../known-entries.js';
import type { Workspace } from '../workspace.js';
import { asNotImported, checkNewPosts, type Imported } from './check-new-posts.js';

interface Line {
  id: string;
  slug: string | undefined;
  line: number;
}

/** Lists the gists of a file of `<gist id> <slug>` lines. */
export async function importList(file: string, text: string, dryRun: boolean, workspace: Workspace): Promise<Imported> {
  const { config, entries, fetcher, lock, report } = workspace;
  const lines = readLines(file, text, config.github.apiUrl);
  const fresh = lines.filter(({ id }) => !entries.some((entry) => entry.id === id));
  const tell = (line: number, diagnostic: Diagnostic): void =>
    report(diagnostic.file ? diagnostic : { ...diagnostic, file, line });

  for (const { id, slug, line } of lines) {
    const slugs = entries.filter((entry) => entry.id === id).map((entry) => knownSlug(entry, lock));
    if (!slug || slugs.length === 0 || slugs.includes(slug)) continue;
    const message = `The gist is listed already, so the slug ${quote(slug)} was not used.`;
    tell(line, {
      severity: 'warning',
      message,
      hint: `To use it, run: ${commandLine('gistblog', 'add', id, '--slug', slug)}`,
    });
  }

  await fetcher.load(fresh, () => {});
  const planned: (Post & { line: number })[] = [];
  for (const { id, slug, line } of fresh) {
    try {
      const entry: Entry = { id, metadata: slug ? { slug } : {} };
      const gist = await fetchGist({ id }, workspace);
      planned.push({ ...(await checkPost(entry, gist, workspace)), line });
    } catch (error) {
      for (const fault of diagnosticsOf(error)) tell(line, asNotImported(fault));
    }
  }
  const admitted = await checkNewPosts(
    planned,
    ({ line }, diagnostic) => tell(line, { ...diagnostic, file, line }),
    workspace,
  );
  if (!dryRun && admitted.length > 0) {
    const list = new EntriesFile(config.root);
    list.append(...admitted.map(({ entry }) => ({ id: entry.id, ...entry.metadata })));
    list.save();
  }
  const hasSecret = admitted.some(({ gist }) => !gist.url);
  if (hasSecret) report(SECRET_NOTICE);
  adviseOnToken([...entries, ...admitted.map(({ entry }) => entry)], { isPublic: !hasSecret }, workspace);
  const posts = admitted.map(({ entry, url }) => ({ source: entry.id ?? '', url }));
  return { posts, known: lines.length - fresh.length, leftOut: fresh.length - posts.length };
}

function readLines(file: string, text: string, apiUrl: string): Line[] {
  const lines = new Map<string, Line>();
  const faults: Finding[] = [];
  for (const [index, written] of text.split('\n').entries()) {
    const [reference, slug, ...rest] = written
      .replace(/(^|\s)#.*/, '')
      .split(/[\s,]+/)
      .filter(Boolean);
    const id = reference && parseGistReference(reference, apiUrl)?.id;
    const line = index + 1;
    const twin = id && lines.get(id);
    if (!reference || (twin && twin.slug === slug)) continue;
    if (id && !twin && rest.length === 0) lines.set(id, { id, slug: slug && cleanSlug(slug), line });
    else if (twin) {
      faults.push({ file, line, message: `The gist is on line ${twin.line} too.`, hint: 'Remove one of them.' });
    } else {
      faults.push({
        file,
        line,
        message: `${quote(written)} cannot be read.`,
        hint: 'Write each line as "<gist id> <slug>".',
      });
    }
  }
  if (faults.length > 0) throw new Problem(faults);
  return [...lines.values()];
}
