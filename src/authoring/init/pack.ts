import { exec } from 'node:child_process';
import { cpSync, existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { messageOf, Problem } from '../../base/diagnostic.js';
import { TOOL_FOLDER, VERSION } from '../../base/tool.js';

export const TARBALL = `gistblog-${VERSION}.tgz`;

const PACK = 'npm pack --offline --no-update-notifier --loglevel=error --cache=../cache --pack-destination=..';

/**
 * A tarball of the running copy. It is packed from a copy without scripts, as npm would run `prepare`, which needs
 * the sources and would replace the code that is running.
 */
export async function packRunningCopy(): Promise<Buffer> {
  const scratch = mkdtempSync(join(tmpdir(), 'gistblog-pack-'));
  const copy = join(scratch, 'package');
  try {
    const manifest = JSON.parse(readFileSync(join(TOOL_FOLDER, 'package.json'), 'utf8')) as { files: string[] };
    for (const name of [...manifest.files, 'README.md', 'LICENSE']) {
      const source = join(TOOL_FOLDER, name);
      if (existsSync(source)) cpSync(source, join(copy, name), { recursive: true, dereference: true });
    }
    const installable = { ...manifest, scripts: undefined, devDependencies: undefined };
    writeFileSync(join(copy, 'package.json'), `${JSON.stringify(installable, null, 2)}\n`);
    // Through a shell, because npm is a batch file on Windows.
    await promisify(exec)(PACK, { cwd: copy });
    return readFileSync(join(scratch, TARBALL));
  } catch (cause) {
    const message = `gistblog could not pack itself for the new site. ${messageOf(cause).trim()}`;
    throw new Problem({ message, hint: 'Check that npm runs, or give --from a git or tarball URL.' }, { cause });
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}
