/** Nothing listens on this port, and `fetch` does not forbid it, so a stray request is refused at once. */
export const CLOSED_URL = 'http://127.0.0.1:2';

/** Tokens, proxies, and what would make the program act as it does in CI or on a colour terminal. */
export const AMBIENT = /^(GISTBLOG_TOKEN|GH_\w+|GITHUB_\w+|(HTTPS?|ALL|NO)_PROXY|CI|FORCE_COLOR|NO_COLOR)$/i;

/** This process's environment, cut off from the real GitHub. An override of `undefined` unsets a variable. */
export function isolatedEnv(overrides = {}) {
  const inherited = Object.entries(process.env).filter(([name]) => !AMBIENT.test(name));
  const env = { ...Object.fromEntries(inherited), GITHUB_API_URL: CLOSED_URL, ...overrides };
  return Object.fromEntries(Object.entries(env).filter(([, value]) => value !== undefined));
}
