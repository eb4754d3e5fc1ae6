// npm warns of a tarball whose manifest has a `prepare` script, although it never runs it. So this swaps the tarball
// that `npm pack` wrote for one without scripts. Editing package.json instead would leave it edited after a failure.
import { resolve } from 'node:path';
import { packRunningCopy, TARBALL } from '../lib/authoring/init/pack.js';
import { writeAtomically } from '../lib/base/files.js';

const { INIT_CWD, npm_command, npm_config_dry_run, npm_config_pack_destination = '.' } = process.env;

if (npm_command === 'pack' && npm_config_dry_run !== 'true') {
  writeAtomically(resolve(INIT_CWD, npm_config_pack_destination, TARBALL), await packRunningCopy());
  process.stderr.write(`Took the scripts out of ${TARBALL}. The checksums that npm gives are from before that.\n`);
}
