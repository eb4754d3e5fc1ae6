import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync } from 'node:fs';
import { realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, relative, resolve, sep } from 'node:path';
import { cleanUpLater } from './clean-up.js';

/** A temporary folder that goes when the test ends. Paths are from its root, with forward slashes. */
export function makeFolder(files = {}) {
  const root = realpathSync(mkdtempSync(join(tmpdir(), 'gistblog-test-')));
  cleanUpLater(() => rmSync(root, { recursive: true, force: true, maxRetries: 3 }));
  const folder = openFolder(root);
  for (const [name, content] of Object.entries(files)) folder.write(name, content);
  return folder;
}

export function openFolder(root) {
  const path = (name = '.') => resolve(root, name);
  const read = (name) => readFileSync(path(name), 'utf8');
  const bytes = (name) => readFileSync(path(name));
  const list = (name) =>
    (existsSync(path(name)) ? readdirSync(path(name), { recursive: true, withFileTypes: true }) : [])
      .filter((item) => item.isFile())
      .map((item) => relative(path(name), join(item.parentPath, item.name)).replaceAll(sep, '/'))
      .sort();
  const hash = (name) => createHash('sha1').update(bytes(name)).digest('hex');
  return {
    root,
    path,
    read,
    bytes,
    list,
    json: (name) => JSON.parse(read(name)),
    exists: (name) => existsSync(path(name)),
    remove: (name) => rmSync(path(name), { recursive: true, force: true }),
    hashes: (name = '.') => Object.fromEntries(list(name).map((file) => [file, hash(join(name, file))])),
    /** What is neither text nor bytes is written as JSON. */
    write(name, content) {
      const isRaw = typeof content === 'string' || content instanceof Uint8Array;
      mkdirSync(dirname(path(name)), { recursive: true });
      writeFileSync(path(name), isRaw ? content : `${JSON.stringify(content, null, 2)}\n`);
    },
  };
}
