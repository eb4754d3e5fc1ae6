// Compiles src/ to lib/, and stamps the result so that caches made by other code are not reused.
import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { chmodSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';

const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
rmSync('lib', { recursive: true, force: true });
execFileSync(process.execPath, [tsc], { stdio: 'inherit' });

// The bundler is native code, and an install without optional packages lacks it. The program works either way.
if (await import('rolldown').catch(() => undefined)) await import('./bundle.js');

const stamp = createHash('sha256');
for (const name of readdirSync('lib', { recursive: true }).sort()) {
  if (name.endsWith('.js')) stamp.update(readFileSync(join('lib', name)));
}
writeFileSync(join('lib', 'stamp.txt'), stamp.digest('hex'));
chmodSync(join('lib', 'cli', 'main.js'), 0o755);
