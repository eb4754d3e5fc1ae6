import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { commandLine } from '../../base/command-line.js';
import type { Report } from '../../base/diagnostic.js';
import { readSiteText } from '../../base/files.js';
import { quote } from '../../base/wording.js';
import { isPortable, isUrl } from './dependency.js';
import * as npm from './manifest.js';
import { packRunningCopy, TARBALL } from './pack.js';
import { type Files, readStarter } from './starter.js';

const VENDORED = `vendor/${TARBALL}`;
const OWN_COPY = `file:${VENDORED}`;
const EARLIER_COPY = /^file:vendor\/gistblog-/;

/**
 * The new or changed files that let npm install gistblog for the site, here and in CI. `from` is the dependency that
 * the author asked for. An existing package.json is changed only if gistblog is already installed beside it.
 */
export async function packageFiles(root: string, from: string | undefined, report: Report): Promise<Files> {
  const warn = (file: string, message: string, hint: string): void =>
    report({ severity: 'warning', file, message, hint });
  const manifest = npm.readNpmFile(root, npm.MANIFEST);
  const current = manifest && npm.dependencyIn(manifest);
  const isUpgrade = current !== undefined && EARLIER_COPY.test(current);
  const dependency = from ?? (current && !isUpgrade && isPortable(current, root) ? current : OWN_COPY);
  const files: Files = new Map();
  const tarball = dependency === OWN_COPY && !existsSync(join(root, VENDORED)) ? await packRunningCopy() : undefined;
  if (tarball) files.set(VENDORED, tarball);

  const install = `Run: ${commandLine('npm', 'install', dependency === OWN_COPY ? `./${VENDORED}` : dependency)}`;
  if (!manifest) files.set(npm.MANIFEST, npm.newManifest(dependency));
  else if (current === undefined && !existsSync(join(root, 'node_modules', 'gistblog'))) {
    const hint = `${install}\nThen run init again, which adds the scripts.`;
    warn(npm.MANIFEST, `The file was kept, so it does not depend on ${dependency}.`, hint);
  } else {
    const completed = npm.completeManifest(manifest, dependency);
    if (completed) files.set(npm.MANIFEST, completed);
    for (const name of npm.takenScripts(manifest)) {
      const hint = `Run "gistblog ${name}" from a script of another name.`;
      warn(npm.MANIFEST, `The script ${quote(name)} was kept, so it does not run gistblog.`, hint);
    }
    // The lock holds the source and the hash of the earlier copy, and npm trusts it.
    if ((tarball || dependency !== current) && existsSync(join(root, npm.NPM_LOCK))) {
      const lock = tarball && npm.repointLock(root, dependency, tarball);
      if (lock) files.set(npm.NPM_LOCK, lock);
      else warn(npm.NPM_LOCK, 'It pins an earlier copy of gistblog, so the deploy workflow would fail.', install);
    }
  }

  if (isUrl(dependency)) {
    const settings = readSiteText(root, '.npmrc');
    if (settings === undefined) files.set('.npmrc', readStarter('npmrc'));
    else if (!/^\s*allow-(git|remote)\s*=/m.test(settings)) {
      const hint = 'Add the lines allow-git=all and allow-remote=all to it.';
      warn('.npmrc', 'The file was kept, so npm 12 will refuse to install gistblog from a URL.', hint);
    }
  }
  return files;
}
