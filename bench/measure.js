import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { text } from 'node:stream/consumers';
import { isolatedEnv } from '../test/support/environment.js';

const hasGnuTime = spawnSync('time', ['-f', '%M', 'true']).status === 0;

/** Times a whole process. Its peak memory is known where GNU time is installed. */
export async function measure(command, cwd, env) {
  const [program, ...args] = hasGnuTime ? ['time', '-f', '\n%M', ...command] : command;
  const start = performance.now();
  const child = spawn(program, args, { cwd, env: isolatedEnv(env), stdio: ['ignore', 'pipe', 'pipe'] });
  const [stdout, stderr, [code]] = await Promise.all([text(child.stdout), text(child.stderr), once(child, 'close')]);
  const seconds = (performance.now() - start) / 1000;
  if (code !== 0) throw new Error(`${command.join(' ')} failed in ${cwd}:\n${(stdout + stderr).slice(-4000)}`);
  return { seconds, megabytes: hasGnuTime ? Number(stderr.trim().split('\n').at(-1)) / 1024 : undefined };
}

export function summarise(samples) {
  const times = samples.map(({ seconds }) => seconds).sort((a, b) => a - b);
  const middle = (times.length - 1) / 2;
  return {
    seconds: (times[Math.floor(middle)] + times[Math.ceil(middle)]) / 2,
    range: [times[0], times.at(-1)],
    megabytes: Math.max(...samples.map(({ megabytes }) => megabytes)) || undefined,
    note: samples.at(-1).note,
  };
}
