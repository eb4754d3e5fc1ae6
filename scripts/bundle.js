// Node 20 spends about a millisecond on each module, and a build loads some 700. This joins them into a few files.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'rolldown';

const ENTRIES = ['index', 'cli/main', 'build/render/worker', 'output/search/pagefind-worker'];
/** Native, or loaded only now and then. */
const LEFT_ALONE =
  /^(satteri|pagefind|temml|gemoji|remark-parse|remark-gfm|jiti|undici|chokidar|handlebars|mrmime|mermaid|sharp|fontkit|@takumi-rs\/.*|@asciidoctor\/core|csv-parse.*|d3-geo|topojson-client|anser|liquidjs|mustache)$/;

/**
 * Each of these becomes one file with all that it imports, less what an earlier one took. Left to itself, the bundler
 * makes a file for every set of modules that two commands share.
 */
const CHUNKS = {
  base: /lib.base.(diagnostic|tool|wording|files)\.js$/,
  posts: /lib.(build.render.rendering|posts.read-post)\.js$/,
  build: /lib.build.(build|faults.report)\.js$/,
  markdown: /lib.formats.markdown.markdown\.js$/,
  render: /lib.render.render-post\.js$/,
  site: /lib.(build.write.list-files|site.check-links)\.js$/,
};
const groups = Object.entries(CHUNKS).map(([name, test]) => ({ name, test }));

/** rehype-highlight falls back on 37 grammars, but is always given its own, which are loaded one by one. */
const withoutDefaultGrammars = {
  name: 'without-default-grammars',
  load: (id) => (/lowlight[\\/]lib[\\/]common\.js$/.test(id) ? 'export const grammars = {};' : undefined),
};

const { output } = await build({
  input: Object.fromEntries(ENTRIES.map((name) => [name, `lib/${name}.js`])),
  platform: 'node',
  external: LEFT_ALONE,
  plugins: [withoutDefaultGrammars],
  // The code finds the package's root two folders above itself.
  output: { dir: 'lib', chunkFileNames: 'chunks/[name].js', comments: false, codeSplitting: { groups } },
});

const folders = output.flatMap(({ moduleIds = [] }) =>
  moduleIds.flatMap((id) => /^.*node_modules[\\/](@[^\\/]+[\\/])?[^\\/]+/.exec(id)?.[0] ?? []),
);
const notices = [...new Set(folders)].sort().map((folder) => {
  const { name, version, license } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  const file = readdirSync(folder).find((each) => /^licen[cs]e/i.test(each));
  return `${name} ${version}\n\n${file ? readFileSync(join(folder, file), 'utf8') : license}`;
});
writeFileSync(join('lib', 'chunks', 'LICENSES.txt'), notices.join(`\n${'-'.repeat(80)}\n`));
