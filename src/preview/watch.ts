import { stat } from 'node:fs';
import { basename, dirname, resolve } from 'node:path';
import { type FSWatcher, watch } from 'chokidar';
import { isWithin, sitePath } from '../base/files.js';
import { isIgnoredFile } from '../gists/local.js';
import type { Change } from './draft-site.js';

/** Chokidar drops a file's changes for 50 ms after it reports one, so each is followed by a second look. */
const SECOND_LOOK_MS = 80;
const SCRIPT_OR_DATA = /\.([cm]?[jt]s|json)$/;

export interface Watcher {
  /** Names the local posts, which may also lie outside the site's folder. */
  include: (paths: string[]) => void;
  close: () => Promise<void>;
}

export async function watchSite(
  root: string,
  outDir: () => string | undefined,
  onChange: (change: Change) => void,
): Promise<Watcher> {
  const ignored = (path: string): boolean => {
    const out = outDir();
    if (path === root) return false;
    return (
      /^(node_modules|\.git|\.gistblog.*)$/.test(basename(path)) ||
      (out !== undefined && out !== root && isWithin(out, path))
    );
  };
  const watcher: FSWatcher = watch(root, { ignoreInitial: true, ignored, atomic: false });
  const posts = new Set<string>();
  const looks = new Map<string, NodeJS.Timeout>();
  watcher.on('error', () => {}); // A folder that cannot be watched must not end the preview.
  watcher.on('all', (event, path, stats) => {
    if (isIgnoredFile(basename(path))) return;
    // A log of this preview may be in the site's folder, and each line of it would start another build.
    const isLoose = dirname(path) === root && !SCRIPT_OR_DATA.test(path) && !posts.has(path) && !posts.has(root);
    if (isLoose && event === 'change') return;
    // The config can import any script or data of the site.
    const isConfig =
      SCRIPT_OR_DATA.test(path) &&
      !/^(posts|urls\.lock|sync|meta|metadata)\.json$/.test(basename(path)) &&
      !/^(templates|public)\//.test(sitePath(root, path));
    const change = isConfig ? 'config' : 'files';
    onChange(change);
    const lookAgain = (): void =>
      stat(path, (error, now) => {
        if (!error && stats && (now.mtimeMs !== stats.mtimeMs || now.size !== stats.size)) onChange(change);
      });
    clearTimeout(looks.get(path));
    looks.set(path, setTimeout(lookAgain, SECOND_LOOK_MS).unref());
  });
  await new Promise<void>((ready) => watcher.once('ready', ready));
  return {
    include(paths) {
      for (const path of paths.map((each) => resolve(root, each))) {
        if (!isWithin(root, path) && !posts.has(path)) watcher.add(path);
        posts.add(path);
      }
    },
    close: () => watcher.close(),
  };
}
