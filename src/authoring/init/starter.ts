import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { TOOL_FOLDER } from '../../base/tool.js';
import { ENTRIES_FILE } from '../../config/entries.js';

export const WORKFLOW = '.github/workflows/deploy.yml';

export interface Settings {
  title: string;
  url: string;
  user?: string;
}

/** Contents by their paths in the site. */
export type Files = Map<string, string | Buffer>;

/** The files of a new site, except npm's. */
export function starterFiles(settings: Settings): Files {
  return new Map([
    ['site.config.ts', configSource(settings)],
    [ENTRIES_FILE, '[]\n'],
    ['.gitignore', readStarter('gitignore')],
    [WORKFLOW, readStarter('deploy.yml')],
  ]);
}

export function readStarter(name: string): string {
  return readFileSync(join(TOOL_FOLDER, 'starter', name), 'utf8');
}

function configSource({ title, url, user }: Settings): string {
  const off = user ? '' : '// ';
  return `import { defineConfig } from "gistblog";

export default defineConfig({
  title: ${JSON.stringify(title)},
  // The deploy workflow replaces this with the address that GitHub Pages gives the site.
  url: ${JSON.stringify(url)},
  // With these, each of your public gists that has #blog in its description is a post.
  ${off}github: { user: ${JSON.stringify(user ?? 'your-name')} },
  ${off}discover: true,
  // Take your name, picture, bio and links from your GitHub profile.
  ${off}profile: true,
  // Draw a picture for each post, which other sites show beside a link to it.
  cards: true,
  // Show when a post was last edited, and link its revisions.
  history: true,
});
`;
}
