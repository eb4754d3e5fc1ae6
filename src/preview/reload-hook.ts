import type { InitializeHook, ResolveHook } from 'node:module';

// Node cannot drop an ES module, but takes the same file at another URL for a new one.

export interface Reloading {
  /** The URLs of the site's folder, and of the running program, which may lie within it. */
  site: string;
  tool: string;
  /** Counts the edits. It is shared, as hooks run in a thread of their own. */
  edition: Int32Array;
}

let reloading: Reloading;

export const initialize: InitializeHook<Reloading> = (data) => void (reloading = data);

export const resolve: ResolveHook = async (specifier, context, next) => {
  const found = await next(specifier, context);
  const { site, tool, edition } = reloading;
  if (!found.url.startsWith(site) || found.url.startsWith(tool) || found.url.includes('/node_modules/')) return found;
  const url = new URL(found.url);
  url.searchParams.set('edition', String(Atomics.load(edition, 0)));
  return { ...found, url: url.href };
};
