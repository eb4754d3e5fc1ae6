import { randomUUID } from 'node:crypto';
import { mkdirSync, readdirSync, rmSync, statSync, utimes, writeFileSync } from 'node:fs';
import { hostname } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { codeOf } from './diagnostic.js';
import { sha256 } from './hash.js';
import { CACHE_FOLDER } from './snapshot.js';

const HEARTBEAT_MS = 2000;
const STALE_AFTER_MS = 60_000;

/**
 * Runs `work` while no other gistblog process works on the site. Each process writes a ticket file, and goes ahead
 * only if it then sees no other. The file's name has the process id, so the ticket of a killed build can be ignored.
 */
export async function lockSite<Result>(root: string, work: () => Promise<Result>): Promise<Result> {
  const folder = join(root, CACHE_FOLDER, 'turns');
  const host = sha256(hostname()).slice(0, 8);
  const name = `${host}_${process.pid}_${randomUUID()}`;
  const ticket = join(folder, name);
  for (;;) {
    mkdirSync(folder, { recursive: true });
    writeFileSync(ticket, '');
    if (!readdirSync(folder).some((other) => other !== name && isLive(folder, other, host))) break;
    rmSync(ticket, { force: true });
    await sleep(30 + Math.random() * 120);
  }
  const heartbeat = setInterval(() => utimes(ticket, new Date(), new Date(), () => {}), HEARTBEAT_MS).unref();
  try {
    removeLeftovers(root);
    return await work();
  } finally {
    clearInterval(heartbeat);
    rmSync(ticket, { force: true });
  }
}

/** A kill in the middle of writing urls.lock.json leaves a temporary file, which would otherwise be committed. */
function removeLeftovers(root: string): void {
  const leftovers = readdirSync(root).filter((name) => /^\.gistblog-[\da-f-]{36}\.tmp$/.test(name));
  for (const name of leftovers) rmSync(join(root, name), { force: true });
}

function isLive(folder: string, ticket: string, host: string): boolean {
  const [ticketHost, pid] = ticket.split('_');
  const touched = statSync(join(folder, ticket), { throwIfNoEntry: false })?.mtimeMs ?? 0;
  // A cache that was restored from another machine can have times in the future.
  const isFresh = Math.abs(Date.now() - touched) < STALE_AFTER_MS;
  const live = isFresh && Number(pid) > 0 && (ticketHost !== host || isRunning(Number(pid)));
  if (!live) rmSync(join(folder, ticket), { force: true, recursive: true });
  return live;
}

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return codeOf(error) === 'EPERM';
  }
}
