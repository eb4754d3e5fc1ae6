import { createHash } from 'node:crypto';
import { join } from 'node:path';
import { Problem } from '../../base/diagnostic.js';
import { isWithin, readSiteText, realPath } from '../../base/files.js';
import { parseJsonTree, typedValue } from '../../base/json.js';
import { asFields, type Fields, isFields } from '../../base/records.js';
import { TOOL_FOLDER } from '../../base/tool.js';

export const MANIFEST = 'package.json';
export const NPM_LOCK = 'package-lock.json';

/** Unlike "npx gistblog", a script never turns to the registry when the program is not installed yet. */
const SCRIPTS = { build: 'gistblog build', serve: 'gistblog serve', gistblog: 'gistblog' };
const INSTALLED = 'node_modules/gistblog';

/** One of npm's JSON files, with the indentation to write it back in. */
interface NpmFile {
  fields: Fields;
  indent: string;
}

export function readNpmFile(root: string, name: string): NpmFile | undefined {
  const text = readSiteText(root, name);
  if (text === undefined) return undefined;
  const fields = typedValue(parseJsonTree(text, name), text);
  if (isFields(fields)) return { fields, indent: /^[ \t]+(?=")/m.exec(text)?.[0] ?? '  ' };
  throw new Problem({ file: name, message: 'The file is not a JSON object.', hint: 'Correct or delete it.' });
}

/** Where a manifest tells npm to get gistblog. */
export function dependencyIn({ fields }: NpmFile): string | undefined {
  const spec = part(fields, sectionOf(fields)).gistblog;
  return typeof spec === 'string' ? spec : undefined;
}

export function newManifest(dependency: string): string {
  return completeManifest({ fields: { private: true, type: 'module' }, indent: '  ' }, dependency) ?? '';
}

/** The manifest with `dependency` and the scripts that it lacks, or undefined if it needs no change. */
export function completeManifest({ fields, indent }: NpmFile, dependency: string): string | undefined {
  const scripts = part(fields, 'scripts');
  const section = sectionOf(fields);
  const completed: Fields = {
    ...fields,
    scripts: { ...scripts, ...SCRIPTS, ...scripts },
    [section]: { ...part(fields, section), gistblog: dependency },
  };
  // A copy that init did not pack has a script that compiles it, and npm wants that approved by its source.
  if (!dependency.startsWith('file:vendor/')) {
    completed.allowScripts = { [dependency.replace(/#.*/, '')]: true, ...part(fields, 'allowScripts') };
  }
  return JSON.stringify(completed) === JSON.stringify(fields) ? undefined : toText({ fields: completed, indent });
}

/** The names of our scripts that the manifest already uses for something else. */
export function takenScripts({ fields }: NpmFile): string[] {
  const scripts = part(fields, 'scripts');
  return Object.keys(SCRIPTS).filter((name) => name in scripts && !String(scripts[name]).includes('gistblog'));
}

/**
 * npm's lock, with the installed gistblog now coming from `tarball`, so that "npm ci" works at once. Undefined unless
 * the running copy is that installed one, as only then does the lock already have the right dependencies.
 */
export function repointLock(root: string, dependency: string, tarball: Buffer): string | undefined {
  if (!isWithin(join(realPath(root), INSTALLED), realPath(TOOL_FOLDER))) return undefined;
  const lock = readNpmFile(root, NPM_LOCK);
  const packages = part(lock?.fields ?? {}, 'packages');
  const site = packages[''];
  const installed = packages[INSTALLED];
  if (!lock || !isFields(site) || !isFields(installed)) return undefined;
  site[sectionOf(site)] = { ...part(site, sectionOf(site)), gistblog: dependency };
  installed.resolved = dependency;
  installed.integrity = `sha512-${createHash('sha512').update(tarball).digest('base64')}`;
  return toText(lock);
}

function sectionOf(fields: Fields): string {
  return 'gistblog' in part(fields, 'devDependencies') ? 'devDependencies' : 'dependencies';
}

function part(fields: Fields, key: string): Fields {
  return asFields(fields[key]);
}

function toText({ fields, indent }: NpmFile): string {
  return `${JSON.stringify(fields, null, indent)}\n`;
}
