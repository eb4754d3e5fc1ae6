import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { TOOL_FOLDER } from '../../base/tool.js';
import type { OutputFile } from '../../site/types.js';
import type { IndexFile } from './pagefind-worker.js';

/** One part of the index, as Pagefind made it. */
export interface IndexPart {
  /** Of the pages that it holds. */
  digest: string;
  files: IndexFile[];
}

const DATA_FILE = /^(?:index\/|fragment\/|filter\/|pagefind-entry\.json$)|\.pf_meta$/;
const PROGRAM_FILE = /^(?:wasm\.|pagefind\.js$)/;
/** Our script extends this class, which Pagefind's does not export. That is why Pagefind's version is pinned. */
const ENGINE_EXPORT = '\nexport { Pagefind };\n';

/** Whether the site needs a file of Pagefind's. It has no use for the ready-made interfaces. */
export function isNeeded({ path }: IndexFile, isFirstPart: boolean): boolean {
  return DATA_FILE.test(path) || (isFirstPart && PROGRAM_FILE.test(path));
}

/** The folder `pagefind/`: the scripts, the first part, and a numbered folder for each other part. */
export function indexFiles(parts: IndexPart[]): OutputFile[] {
  const folderOf = (at: number): string => (at === 0 ? '' : `${at + 1}/`);
  const made = parts.flatMap(({ digest, files }, at) =>
    files.map(({ path, content }) =>
      path === 'pagefind.js'
        ? indexFile('engine.js', () => Buffer.concat([content, Buffer.from(ENGINE_EXPORT)]), digest)
        : indexFile(folderOf(at) + path, () => content, digest),
    ),
  );
  return [
    ...made,
    indexFile('parts.json', () => `${JSON.stringify(parts.map((_, at) => folderOf(at)))}\n`),
    indexFile('pagefind.js', () => readFileSync(join(TOOL_FOLDER, 'templates', 'pagefind', 'pagefind.js'))),
  ];
}

function indexFile(path: string, content: OutputFile['content'], stamp?: string): OutputFile {
  return { file: `pagefind/${path}`, source: 'the search index', stamp, content };
}
