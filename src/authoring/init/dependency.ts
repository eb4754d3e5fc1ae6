import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { Problem, type Report } from '../../base/diagnostic.js';
import { isWithin, sitePath } from '../../base/files.js';
import { quote } from '../../base/wording.js';

const ADDRESS = /^(?:(?:git\+\w+|git|https?|ssh|github|gitlab|bitbucket|file):|git@[^:]+:)./i;
const GITHUB_SHORTHAND = /^\w[\w-]*\/[\w.-]+(?:#.+)?$/;

/** Turns `--from` into a dependency for the site at `root`. A name or version is refused: npm would look it up. */
export function readDependency(from: string, root: string, report: Report): string {
  const spec = toSpec(from.trim(), root);
  if (!spec) {
    const hint = 'Give a git or tarball URL, or leave --from out to use the copy that is running.';
    throw new Problem({ message: `--from cannot be ${quote(from)}, as gistblog is not on npm.`, hint });
  }
  if (/^git\+file:/i.test(spec) || (/^file:/i.test(spec) && !isWithin(root, resolve(root, spec.slice(5))))) {
    const hint = 'Before you deploy, depend on a URL, or on a tarball inside the site.';
    report({ severity: 'warning', message: `Only this machine can install gistblog from ${spec}.`, hint });
  }
  return spec;
}

function toSpec(from: string, root: string): string | undefined {
  // npm takes a plain URL for a tarball.
  if (/^(?:https?:.*\.git(?:#.*)?$|ssh:)/i.test(from)) return `git+${from}`;
  if (ADDRESS.test(from)) return from;
  if (/[\\/]|\.(?:tgz|tar\.gz)$/i.test(from) && existsSync(from)) {
    return `file:${isWithin(root, resolve(from)) ? sitePath(root, resolve(from)) : resolve(from)}`;
  }
  return GITHUB_SHORTHAND.test(from) && !/\.(?:tgz|gz)$/i.test(from) ? from : undefined;
}
