import { existsSync, readdirSync, statSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename, join, sep } from 'node:path';
import type fastGlob from 'fast-glob';
import { readSiteText } from '../base/files.js';
import { compareText } from '../base/order.js';
import { TOOL_FOLDER } from '../base/tool.js';
import { type Entry, readEntries } from '../config/entries.js';
import { type LockFile, readLock } from '../config/lock.js';
import type { Config } from '../config/types.js';
import { isIgnoredFile } from '../gists/local.js';
import type { Theme } from '../site/types.js';

export interface PublicFile {
  /** From `public/`, with forward slashes. */
  file: string;
  location: string;
  /** Changes when the file does. */
  stamp: string;
}

/** What the site's own folder holds, apart from local posts. */
export interface SiteFiles extends LockFile {
  config: Config;
  /** Those of `posts.json`. */
  entries: Entry[];
  theme: Theme;
  publicFiles: PublicFile[];
}

export function readSiteFiles(config: Config): SiteFiles {
  const { root, github } = config;
  const theme = loadTheme(root);
  const publicFiles = listPublicFiles(root);
  return { config, theme, publicFiles, entries: readEntries(root, github.apiUrl), ...readLock(root) };
}

/** The built-in theme, with each of the site's own files in place of the one of its name. */
function loadTheme(root: string): Theme {
  const theme: Theme = new Map();
  for (const base of [TOOL_FOLDER, root].filter((folder) => existsSync(join(folder, 'templates')))) {
    const names = readdirSync(join(base, 'templates'), { recursive: true, encoding: 'utf8' });
    for (const name of names.map((each) => each.split(sep).join('/')).sort(compareText)) {
      if (!/\.(hbs|css|js)$/i.test(name) || isIgnoredFile(basename(name))) continue;
      const text = readSiteText(base, `templates/${name}`);
      if (text !== undefined) theme.set(name, { text, label: `${base === root ? '' : 'built-in '}templates/${name}` });
    }
  }
  return theme;
}

function listPublicFiles(root: string): PublicFile[] {
  const cwd = join(root, 'public');
  if (!statSync(cwd, { throwIfNoEntry: false })?.isDirectory()) return [];
  const glob = createRequire(import.meta.url)('fast-glob') as typeof fastGlob;
  const ignore = ['**/.DS_Store', '**/Thumbs.db', '**/.git', '**/.git/**', '.gistblog*'];
  return glob
    .sync('**', { cwd, dot: true, ignore })
    .sort(compareText)
    .map((file) => {
      const { size, mtimeMs, ctimeMs } = statSync(join(cwd, file));
      return { file, location: join(cwd, file), stamp: `${size} ${mtimeMs} ${ctimeMs}` };
    });
}
