import { readFileSync, statSync } from 'node:fs';
import { join, posix } from 'node:path';
import { lookup } from 'mrmime';
import { chromium } from 'playwright-core';
import { cleanUpLater } from './clean-up.js';
import { listen } from './loopback.js';
import { found } from './needs.js';

const FLAGS = [
  '--disable-gpu',
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  '--no-proxy-server',
  // Routes do not see preconnects, so no name may resolve either.
  '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost',
];

/** Serves a folder as a static host would, under `basePath`. Gives the site's URL, with no slash at its end. */
export async function serveFolder(folder, { basePath = '' } = {}) {
  const server = await listen((request, response) => {
    const { pathname } = new URL(request.url, 'http://127.0.0.1');
    const path = posix.normalize(decodeURIComponent(pathname));
    const inside = `${path}/`.startsWith(`${basePath}/`);
    const file = join(folder, path.slice(basePath.length), path.endsWith('/') ? 'index.html' : '');
    const stats = inside ? statSync(file, { throwIfNoEntry: false }) : undefined;
    if (stats?.isDirectory()) return response.writeHead(301, { location: `${pathname}/` }).end();
    const shown = stats ? file : join(folder, '404.html');
    response.writeHead(stats ? 200 : 404, { 'content-type': lookup(shown) ?? 'application/octet-stream' });
    response.end(statSync(shown, { throwIfNoEntry: false }) ? readFileSync(shown) : 'Not found');
  });
  cleanUpLater(server.close);
  return server.url + basePath;
}

/**
 * A page in Chromium that reaches loopback only. `options` are those of a Playwright context. `blocked` collects the
 * URLs on other hosts that it asked for, `missing` those that gave an error status, and `errors` uncaught exceptions.
 */
export async function openBrowser(options = {}) {
  const browser = await chromium.launch({ executablePath: found.chromium, args: FLAGS });
  cleanUpLater(() => browser.close());
  const context = await browser.newContext(options);
  const blocked = [];
  const missing = [];
  const errors = [];
  await context.route(
    ({ hostname }) => hostname !== '127.0.0.1' && hostname !== 'localhost',
    (route) => {
      blocked.push(route.request().url());
      return route.abort();
    },
  );
  context.on('response', (response) => response.status() >= 400 && missing.push(response.url()));
  context.on('weberror', (failure) => errors.push(failure.error().message));
  return { page: await context.newPage(), context, blocked, missing, errors };
}
