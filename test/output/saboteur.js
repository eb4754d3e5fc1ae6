// Loaded into the program with --import, to strike at the call that SABOTAGE_AT numbers. With SABOTAGE=kill, rename
// or the name of a signal, that is a rename outside the cache; with SABOTAGE=write, the write of a staged file.
import fs from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';
import { sep } from 'node:path';

const { SABOTAGE, SABOTAGE_AT } = process.env;
const { renameSync, writeFileSync } = fs;
let calls = 0;

function strike(syscall) {
  if (++calls !== Number(SABOTAGE_AT)) return;
  if (SABOTAGE.startsWith('SIG')) return void process.kill(process.pid, SABOTAGE);
  if (SABOTAGE === 'kill') process.kill(process.pid, 'SIGKILL');
  throw Object.assign(new Error(`ENOSPC: no space left on device, ${syscall}`), { code: 'ENOSPC', syscall });
}

fs.renameSync = (from, to) => {
  if (SABOTAGE !== 'write' && !to.includes(`${sep}.gistblog${sep}`)) strike('rename');
  renameSync(from, to);
};
fs.writeFileSync = (path, ...rest) => {
  if (SABOTAGE === 'write' && String(path).includes(`${sep}staging${sep}`)) strike('write');
  writeFileSync(path, ...rest);
};
syncBuiltinESMExports();
