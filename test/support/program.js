import { spawn } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { cleanUpLater } from './clean-up.js';
import { isolatedEnv } from './environment.js';

export const REPOSITORY = fileURLToPath(new URL('../..', import.meta.url));
export const PROGRAM = fileURLToPath(new URL('../../lib/cli/main.js', import.meta.url));

/** Starts the real program without blocking, so that servers in the test's own process can answer it. */
export function startProgram(args, { cwd, env, input = '', program = PROGRAM } = {}) {
  const child = spawn(process.execPath, [program, ...args], { cwd, env: isolatedEnv(env) });
  const printed = { stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr']) {
    child[name].setEncoding('utf8').on('data', (text) => (printed[name] += text));
  }
  // The program may well exit without reading its input.
  child.stdin.on('error', () => {}).end(input);

  const finished = new Promise((resolve, reject) => {
    child.on('error', reject).on('close', (code, signal) => resolve({ code, ...(signal && { signal }), ...printed }));
  });
  const stop = (signal = 'SIGTERM') => {
    child.kill(signal);
    return finished;
  };
  cleanUpLater(() => stop('SIGKILL'));

  /** Gives the first match in either stream, and fails if the program ends without one. */
  const waitFor = (pattern) =>
    new Promise((resolve, reject) => {
      const look = () => {
        const match = printed.stdout.match(pattern) ?? printed.stderr.match(pattern);
        if (match) resolve(match);
      };
      for (const stream of [child.stdout, child.stderr]) stream.on('data', look);
      look();
      finished.then(() => reject(new Error(`Never printed ${pattern}:\n${printed.stdout}${printed.stderr}`)), reject);
    });

  return { printed, finished, stop, waitFor };
}

export const runProgram = (args, options) => startProgram(args, options).finished;
