// Compiles src/ to lib/, and stamps the result so that caches made by other code are not reused.
// With --if-changed it does nothing if lib/ was compiled from the same sources, as it is just after "npm ci".
import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { chmodSync, existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';

const SOURCES_STAMP = join('lib', 'sources.txt');

function filesIn(folder, ending) {
  const names = readdirSync(folder, { recursive: true }).filter((name) => name.endsWith(ending));
  return names.sort().map((name) => join(folder, name));
}

function digestOf(files) {
  const digest = createHash('sha256');
  for (const file of files) digest.update(`${file}\0`).update(readFileSync(file));
  return digest.digest('hex');
}

async function compile() {
  const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
  rmSync('lib', { recursive: true, force: true });
  // Checking types doubles the time of an install, and is left to "npm run typecheck".
  execFileSync(process.execPath, [tsc, '--noCheck'], { stdio: 'inherit' });

  // The bundler is native code, and an install without optional packages lacks it. The program works either way.
  if (await import('rolldown').catch(() => undefined)) await import('./bundle.js');

  writeFileSync(join('lib', 'stamp.txt'), digestOf(filesIn('lib', '.js')));
  chmodSync(join('lib', 'cli', 'main.js'), 0o755);
}

const settings = ['package.json', 'package-lock.json', 'tsconfig.json'].filter((file) => existsSync(file));
const sources = digestOf([...filesIn('src', '.ts'), ...filesIn('scripts', '.js'), ...settings]);
const isCurrent = existsSync(SOURCES_STAMP) && readFileSync(SOURCES_STAMP, 'utf8') === sources;
if (!isCurrent || !process.argv.includes('--if-changed')) {
  await compile();
  writeFileSync(SOURCES_STAMP, sources);
}
