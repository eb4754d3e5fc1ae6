import type { InitializeHook, ResolveHook } from 'node:module';

// Node cannot drop an ES module, but takes the same file at another URL for a new one.

export interface HookData {
  /** The URLs of the site's folder, and of the running program, which may lie within it. */
  site: string;
  tool: string;
  /** Counts the edits. It is shared, as hooks run in a thread of their own. */
  edits: Int32Array;
}

let hookData: HookData;

export const initialize: InitializeHook<HookData> = (data) => void (hookData = data);

export const resolve: ResolveHook = async (specifier, context, next) => {
  const found = await next(specifier, context);
  const { site, tool, edits } = hookData;
  if (!found.url.startsWith(site) || found.url.startsWith(tool) || found.url.includes('/node_modules/')) return found;
  const url = new URL(found.url);
  url.searchParams.set('edits', String(Atomics.load(edits, 0)));
  return { ...found, url: url.href };
};
