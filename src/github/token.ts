import type { Environment } from '../config/load-config.js';

export interface Token {
  value: string;
  variable: string;
}

export function findToken(env: Environment): Token | undefined {
  for (const variable of ['GISTBLOG_TOKEN', 'GH_TOKEN', 'GITHUB_TOKEN']) {
    const value = env[variable]?.trim();
    if (value) return { value, variable };
  }
  return undefined;
}
