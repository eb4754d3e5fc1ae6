import module, { createRequire } from 'node:module';
import { join, sep } from 'node:path';
import { pathToFileURL } from 'node:url';
import { realPath } from '../base/files.js';
import { TOOL_FOLDER } from '../base/tool.js';
import type { HookData } from './reload-hook.js';

const HOOK = pathToFileURL(join(TOOL_FOLDER, 'lib', 'preview', 'reload-hook.js'));

/** The site's own scripts and data, which Node would otherwise load once and keep. */
export class SiteModules {
  private readonly folder: string;
  private edits: Int32Array | undefined;

  constructor(root: string) {
    this.folder = join(realPath(root), sep);
  }

  /** Makes the next import of each read its file again. */
  forget(): void {
    const { cache } = createRequire(import.meta.url);
    for (const path of Object.keys(cache)) {
      if (path.startsWith(this.folder) && !path.includes(`${sep}node_modules${sep}`)) delete cache[path];
    }
    // The hook costs a thread, so it waits for the first edit.
    Atomics.add((this.edits ??= this.installHook()), 0, 1);
  }

  private installHook(): Int32Array {
    const data: HookData = {
      site: pathToFileURL(this.folder).href,
      tool: new URL('..', HOOK).href,
      edits: new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT)),
    };
    module.register(HOOK, { data });
    return data.edits;
  }
}
