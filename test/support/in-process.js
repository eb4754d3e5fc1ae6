import { isolatedEnv } from './environment.js';

const PROGRAM = new URL('../../lib/cli/program.js', import.meta.url).href;
const SIGNALS = ['SIGINT', 'SIGTERM'];
/** Node or the program reads any other variable only when it starts. */
const READ_EACH_TIME = /^(GITHUB_API_URL|(GISTBLOG|GH|GITHUB)_TOKEN)$/;

let isRunning = false;

export function canRunInProcess({ env = {}, cwd, ...others }) {
  const isPlain = Object.keys(others).length === 0 && Object.keys(env).every((name) => READ_EACH_TIME.test(name));
  return isPlain && cwd !== undefined && !isRunning;
}

/** Runs a command line through the program's own entry point, in a tenth of the time that a new process takes. */
export async function runInProcess(args, { cwd, env }) {
  isRunning = true;
  const before = { cwd: process.cwd(), env: { ...process.env } };
  const listeners = SIGNALS.flatMap((signal) => process.listeners(signal));
  const printed = { stdout: '', stderr: '' };
  try {
    const { runProgram } = await import(/* @vite-ignore */ PROGRAM);
    process.chdir(cwd);
    setEnv(isolatedEnv(env));
    for (const name of Object.keys(printed)) process[name].write = (text) => Boolean((printed[name] += text));
    return { code: await runProgram(['node', 'gistblog', ...args]), ...printed };
  } finally {
    for (const name of Object.keys(printed)) delete process[name].write;
    for (const signal of SIGNALS) {
      for (const added of process.listeners(signal).filter((each) => !listeners.includes(each))) {
        process.off(signal, added);
      }
    }
    setEnv(before.env);
    process.chdir(before.cwd);
    isRunning = false;
  }
}

function setEnv(env) {
  for (const name of Object.keys(process.env)) if (!(name in env)) delete process.env[name];
  Object.assign(process.env, env);
}
