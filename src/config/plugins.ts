import type { Config } from './types.js';

/** What a plugin reads or imports cannot be seen, and a function cannot be sent to a thread. */
export function hasPlugins({ remarkPlugins, rehypePlugins }: Config['markdown']): boolean {
  return remarkPlugins.length + rehypePlugins.length > 0;
}
