import { existsSync } from 'node:fs';
import { delimiter, join, resolve } from 'node:path';
import { test } from 'vitest';

function findProgram(...names) {
  const folders = (process.env.PATH ?? '').split(delimiter);
  const files = names.flatMap((name) => [name, `${name}.exe`]);
  return files.flatMap((file) => folders.map((folder) => join(folder, file))).find((path) => existsSync(path));
}

const corpus = process.env.GISTBLOG_CORPUS;

export const found = {
  corpus: corpus && existsSync(corpus) ? resolve(corpus) : undefined,
  git: findProgram('git'),
  chromium: findProgram('chromium', 'chromium-browser', 'google-chrome'),
  xmllint: findProgram('xmllint'),
  actionlint: findProgram('actionlint'),
  exiftool: findProgram('exiftool'),
  jekyll: findProgram('jekyll'),
  hugo: findProgram('hugo'),
  hexo: findProgram('hexo'),
  eleventy: findProgram('eleventy'),
  dejaVu: ['/usr/share/fonts/truetype/dejavu/DejaVuSans.ttf'].find((path) => existsSync(path)),
  node24: process.env.GISTBLOG_NODE_24,
};

const REASONS = {
  corpus: 'GISTBLOG_CORPUS does not name the folder of real data',
  git: 'git is not on PATH',
  chromium: 'Chromium is not on PATH',
  xmllint: 'xmllint is not on PATH',
  actionlint: 'actionlint is not on PATH',
  exiftool: 'ExifTool is not on PATH',
  jekyll: 'Jekyll is not on PATH',
  hugo: 'Hugo is not on PATH',
  hexo: 'Hexo is not on PATH',
  eleventy: 'Eleventy is not on PATH',
  dejaVu: 'the font DejaVu Sans is not installed',
  node24: 'GISTBLOG_NODE_24 does not name the program of Node 24',
};

export const corpusPath = (...parts) => join(found.corpus, ...parts);

/** Vitest's `test`, for tests that need something from outside the repository. Without it they skip, and say why. */
export function testWith(...needs) {
  const reasons = needs.filter((need) => !found[need]).map((need) => REASONS[need] ?? unknownNeed(need));
  if (reasons.length === 0) return test;
  const skip = (name) =>
    test(name, (context) => {
      process.stderr.write(`Skipped "${name}": ${reasons.join('; ')}.\n`);
      context.skip(reasons.join('; '));
    });
  return Object.assign(skip, { each: () => skip, for: () => skip });
}

function unknownNeed(need) {
  throw new Error(`A test can need ${Object.keys(REASONS).join(', ')}, but not ${need}.`);
}
