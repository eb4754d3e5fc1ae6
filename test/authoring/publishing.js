import { expect } from 'vitest';
import { startGitHub } from '../support/github/index.js';
import { makeSite } from '../support/site.js';

export const POST = '---\ntitle: Hello\ndate: 2024-03-01\n---\n\nFirst words.\n';
export const PICTURE = Buffer.from('89504e470d0a1a0a0000000d49484452000000010000000108060000001f15c489', 'hex');

/** A site whose author has a token for the stand-in. `publish`, `pull` and `built` expect success. */
export async function makeAuthor({ settings, ...options } = {}) {
  const github = await startGitHub(settings);
  const site = makeSite({ github, env: { GISTBLOG_TOKEN: github.token() }, ...options });
  const succeed = async (...args) => {
    const result = await site.run(args);
    expect(result.code, result.stderr).toBe(0);
    return result;
  };
  /** Expects a failure that writes nothing, here or at GitHub, and gives what it printed. */
  const refused = async (args, runOptions) => {
    const state = () => Object.entries(site.hashes()).filter(([name]) => !name.startsWith('.gistblog/'));
    const files = state();
    const writes = github.writes.length;
    const { code, stderr } = await site.run(args, runOptions);
    expect(code, stderr).toBe(1);
    expect(state()).toEqual(files);
    expect(github.writes).toHaveLength(writes);
    return stderr;
  };
  return {
    github,
    site,
    refused,
    publish: (...args) => succeed('publish', ...args, '--yes'),
    pull: (...args) => succeed('pull', ...args),
    /** The feed's items after a build. */
    async built(buildOptions) {
      const { ok, diagnostics } = await site.build(buildOptions);
      expect(ok, JSON.stringify(diagnostics)).toBe(true);
      return site
        .json('dist/feed.json')
        .items.map(({ id, url, title, date_published: date }) => ({ id, url, title, date }));
    },
  };
}

export const textsOf = (gist) =>
  Object.fromEntries(Object.entries(gist.files).map(([name, bytes]) => [name, bytes.toString()]));
