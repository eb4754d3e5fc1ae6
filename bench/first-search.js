import { existsSync, readFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { lookup } from 'mrmime';
import { chromium } from 'playwright-core';
import { listen } from '../test/support/loopback.js';
import { makeLocalSite } from './site.js';

const CHROMIUM_FLAGS = [
  '--disable-background-networking',
  '--disable-component-update',
  '--no-proxy-server',
  '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
];

/** All that a new reader downloads, from the search page itself to the first ten results. */
export function firstSearch(job) {
  const words = job.query.split(' ');
  return {
    async sample() {
      await makeLocalSite(job).build();
      const browser = await launchChromium();
      try {
        const sizes = [];
        for (const query of [words[0], job.query]) sizes.push(await kilobytesFor(query, browser, job.folder));
        const note = `${sizes[0]} kB for "${words[0]}", ${sizes[1]} kB for "${job.query}"`;
        return { downloadKilobytes: sizes[1], note };
      } finally {
        await browser.close();
      }
    },
  };
}

export const launchChromium = () => chromium.launch({ executablePath: findChromium(), args: CHROMIUM_FLAGS });

function findChromium() {
  const folders = (process.env.PATH ?? '').split(delimiter);
  const files = ['chromium', 'chromium-browser', 'google-chrome'].flatMap((name) =>
    folders.map((at) => join(at, name)),
  );
  const found = files.find((file) => existsSync(file));
  if (!found) throw new Error('Chromium is not on PATH.');
  return found;
}

async function kilobytesFor(query, browser, folder) {
  let bytes = 0;
  const server = await listen((request, response) => {
    const file = join(folder, 'dist', new URL(request.url, server.url).pathname.replace(/\/$/, '/index.html'));
    if (!existsSync(file)) return response.writeHead(404).end();
    const content = readFileSync(file);
    // A static host compresses text. Pagefind's own files are compressed already.
    bytes += /\.(html|css|js|json)$/.test(file) ? gzipSync(content).length : content.length;
    response.writeHead(200, { 'content-type': lookup(file) ?? 'application/octet-stream' }).end(content);
  });
  try {
    const page = await browser.newPage();
    await page.goto(`${server.url}/search/?${new URLSearchParams({ q: query })}`);
    await page.waitForSelector('.search-status:not(:empty)');
    if ((await page.locator('.search-results li').count()) === 0) {
      throw new Error(`No post has "${query}". Give another --query.`);
    }
    return Math.round(bytes / 1000);
  } finally {
    await server.close();
  }
}
