import { join } from 'node:path';
import { messageOf, Problem } from '../base/diagnostic.js';
import { isFields } from '../base/records.js';
import { CACHE_FOLDER } from '../base/snapshot.js';
import { TOOL_FOLDER } from '../base/tool.js';

/** Runs a config file, afresh each time, and gives its default export. */
export async function evaluateConfig(root: string, file: string, source: string): Promise<unknown> {
  const { createJiti } = await import('jiti');
  const load = async (fsCache: string | false): Promise<unknown> => {
    const jiti = createJiti(import.meta.url, {
      fsCache,
      moduleCache: false,
      // The config gets the copy of gistblog that is running, installed in the site or not.
      alias: { gistblog: join(TOOL_FOLDER, 'lib', 'config', 'define-config.js') },
    });
    return await jiti.evalModule(source, { filename: join(root, file), async: true, forceTranspile: true });
  };
  // The second try is for a damaged cache.
  const exported = await load(join(root, CACHE_FOLDER, 'config'))
    .catch(() => load(false))
    .catch((cause: unknown) => {
      const line = /site\.config\.m?[jt]s:(\d+)/.exec(cause instanceof Error ? (cause.stack ?? '') : '')?.[1];
      const message = `The file could not be loaded: ${messageOf(cause).split('\n')[0]?.trim()}`;
      const hint = 'Mend the code, and check that each package that it imports is installed.';
      throw new Problem({ file, line: line ? Number(line) : undefined, message, hint }, { cause });
    });
  return isFields(exported) && 'default' in exported ? exported.default : exported;
}
