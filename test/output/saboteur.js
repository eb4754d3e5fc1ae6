// Loaded into the program with --import. It counts the renames into the site's folder, outside the cache, and at
// the one that SABOTAGE_AT numbers it kills the process or, with SABOTAGE=fill, fails as a full disk does.
import fs from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';
import { sep } from 'node:path';

const { SABOTAGE, SABOTAGE_AT } = process.env;
const { renameSync } = fs;
let renames = 0;

fs.renameSync = (from, to) => {
  if (!to.includes(`${sep}.gistblog${sep}`) && ++renames === Number(SABOTAGE_AT)) {
    if (SABOTAGE === 'kill') process.kill(process.pid, 'SIGKILL');
    throw Object.assign(new Error('ENOSPC: no space left on device, rename'), { code: 'ENOSPC', syscall: 'rename' });
  }
  renameSync(from, to);
};
syncBuiltinESMExports();
