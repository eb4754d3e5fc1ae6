import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { TOOL_FOLDER } from '../../base/tool.js';
import { ENTRIES_FILE } from '../../config/entries.js';

export interface Settings {
  title: string;
  url: string;
  user?: string;
}

/** The text files of a new site, by their paths in it. */
export function starterFiles(settings: Settings, dependency: string, isVendored: boolean): Map<string, string> {
  const read = (name: string): string => readFileSync(join(TOOL_FOLDER, 'starter', name), 'utf8');
  const manifest = {
    private: true,
    type: 'module',
    // Unlike "npx gistblog", a script never turns to the registry when the program is not installed yet.
    scripts: { build: 'gistblog build', serve: 'gistblog serve', gistblog: 'gistblog' },
    dependencies: { gistblog: dependency },
    // A copy from elsewhere has a script that compiles it, and npm asks the site to approve that by its source.
    allowScripts: isVendored ? undefined : { [dependency.replace(/#.*/, '')]: true },
  };
  return new Map([
    ['site.config.ts', configSource(settings)],
    [ENTRIES_FILE, '[]\n'],
    ['package.json', `${JSON.stringify(manifest, null, 2)}\n`],
    ['.gitignore', read('gitignore')],
    ['.github/workflows/deploy.yml', read('deploy.yml')],
  ]);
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
});
`;
}
