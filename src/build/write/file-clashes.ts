import { type Finding, Problem } from '../../base/diagnostic.js';
import { foldPath, parentFolders } from '../../config/url-path.js';
import type { OutputFile } from '../../site/types.js';

/** Drops each replaceable file whose path another file has. Of two replaceable files at one path, the first stays. */
export function withoutReplaced(files: OutputFile[]): OutputFile[] {
  const names = new Set<string>();
  const folders = new Set<string>();
  const take = ({ file, isReplaceable }: OutputFile): boolean => {
    const name = foldPath(file);
    const parents = parentFolders(name);
    if (isReplaceable && (folders.has(name) || [name, ...parents].some((each) => names.has(each)))) return false;
    names.add(name);
    for (const parent of parents) folders.add(parent);
    return true;
  };
  const replaceable = files.filter(({ isReplaceable }) => isReplaceable);
  return [...files.filter(({ isReplaceable }) => !isReplaceable), ...replaceable].filter(take);
}

/** Refuses two files that would be one on some system, and a file that another needs as a folder. */
export function checkClashes(files: OutputFile[]): void {
  const byName = new Map<string, OutputFile>();
  const faults = new Map<string, Finding>();
  const clash = (first: OutputFile, second: OutputFile): void => {
    const message = `/${first.file}, from ${first.source}, clashes with /${second.file}, from ${second.source}.`;
    faults.set(first.file, { message, hint: 'Rename one of them.' });
  };
  for (const file of files) {
    const twin = byName.get(foldPath(file.file));
    // An asset's folder is named by its content, so twins there are the same bytes.
    if (twin && !(twin.file !== file.file && /^assets\/[\da-f]+\//.test(file.file))) clash(twin, file);
    byName.set(foldPath(file.file), file);
  }
  for (const [name, file] of byName) {
    for (const folder of parentFolders(name)) {
      const blocker = byName.get(folder);
      if (blocker) clash(blocker, file);
    }
  }
  if (faults.size > 0) throw new Problem([...faults.values()]);
}
