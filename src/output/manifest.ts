import { join } from 'node:path';
import type { Report } from '../base/diagnostic.js';
import { readIfPresent } from '../base/files.js';
import { compareText } from '../base/order.js';
import { isFields } from '../base/records.js';

/** Lists the files that builds wrote, so that a later one removes those and no others. */
export const MANIFEST_FILE = '.gistblog-manifest.json';

export function formatManifest(files: Iterable<string>): string {
  return `${JSON.stringify({ version: 1, files: [...new Set(files)].sort(compareText) }, null, 1)}\n`;
}

export function readManifest(outDir: string, report: Report): string[] {
  const bytes = readIfPresent(join(outDir, MANIFEST_FILE));
  if (!bytes) return [];
  try {
    const manifest: unknown = JSON.parse(bytes.toString());
    if (isFields(manifest) && Array.isArray(manifest.files)) return manifest.files.filter(isOutputName);
  } catch {
    // It is reported below.
  }
  report({
    severity: 'warning',
    file: MANIFEST_FILE,
    message: 'The list of built files is damaged, so pages that have gone may be left in the output folder.',
    hint: 'Delete the output folder, and build again.',
  });
  return [];
}

export function isOutputName(name: unknown): name is string {
  return (
    typeof name === 'string' &&
    !name.includes('\0') &&
    !name.split(/[/\\]/).some((part) => /^(\.{0,2}|\.git)$/i.test(part))
  );
}
