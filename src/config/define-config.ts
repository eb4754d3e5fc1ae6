import type { SiteConfig } from './types.js';

/** Gives `site.config.ts` its types. */
export function defineConfig(config: SiteConfig): SiteConfig {
  return config;
}
