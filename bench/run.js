import { existsSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { networkFloor } from './gistblog.js';
import { summarise } from './measure.js';
import { readPosts } from './posts.js';
import { describeMachine, formatTable } from './report.js';
import { ROWS, withBaselines } from './rows.js';

const HELP = `Usage: npm run bench -- [options]

  --posts DIR     a folder of Markdown (default: blogs/rust/posts in GISTBLOG_CORPUS)
  --rows A,B      some of: ${Object.keys(ROWS).join(', ')}
  --alone         leave out the rows that those are compared with
  --runs N        runs of each row but the slowest, which run once (default: 5)
  --beside DIR    also time the built checkout of gistblog in this folder, row by row
  --query WORDS   what the reader searches for (default: borrow checker)
  --program FILE  the copy of gistblog to time (default: lib/cli/main.js)
  --keep          keep the sites, to profile a build in one`;

function readOptions() {
  const { values } = parseArgs({
    options: {
      posts: { type: 'string' },
      rows: { type: 'string', default: Object.keys(ROWS).join() },
      alone: { type: 'boolean' },
      runs: { type: 'string', default: '5' },
      program: { type: 'string', default: join(import.meta.dirname, '..', 'lib', 'cli', 'main.js') },
      beside: { type: 'string' },
      query: { type: 'string', default: 'borrow checker' },
      keep: { type: 'boolean' },
      help: { type: 'boolean', short: 'h' },
    },
  });
  if (values.help) return undefined;
  const corpus = process.env.GISTBLOG_CORPUS;
  const source = values.posts ?? (corpus && join(corpus, 'blogs', 'rust', 'posts'));
  const posts = source && existsSync(source) ? readPosts(source) : [];
  if (posts.length === 0) throw new Error('Give a folder of Markdown with --posts, or set GISTBLOG_CORPUS.');
  const rows = values.rows.split(',');
  const unknown = rows.find((name) => !Object.hasOwn(ROWS, name));
  if (unknown !== undefined) throw new Error(`There is no row "${unknown}".\n\n${HELP}`);
  if (!/^[1-9]\d*$/.test(values.runs)) throw new Error('--runs takes a whole number, from 1 up.');
  const programs = [resolve(values.program), ...(values.beside ? [resolve(values.beside, 'lib/cli/main.js')] : [])];
  const missing = programs.find((program) => !existsSync(program));
  if (missing) throw new Error(`There is no ${missing}. Run "npm install" in that checkout.`);
  const { query, keep } = values;
  return { posts, programs, rows: withBaselines(rows, values.alone), runs: Number(values.runs), query, keep };
}

async function benchmark({ posts, programs, rows, runs, query, keep }) {
  const root = mkdtempSync(join(tmpdir(), 'gistblog-bench-'));
  const subjects = [];
  try {
    for (const name of rows) {
      const { prepare, follows, isPeer, isNew } = ROWS[name];
      for (const [at, program] of programs.slice(0, isPeer || isNew ? 1 : 2).entries()) {
        console.error(`Preparing ${name}`);
        const folder = join(root, `${follows ?? name}${at ? '-beside' : ''}`);
        subjects.push({ name, isBeside: at > 0, samples: [], ...(await prepare({ folder, posts, program, query })) });
      }
    }
    // The rows take turns, so that a slow spell of the machine falls on all of them.
    for (let run = 1; run <= runs; run++) {
      console.error(`Run ${run} of ${runs}`);
      for (const { name, samples, sample } of subjects) {
        if (run === 1 || !ROWS[name].runsOnce) samples.push(await sample());
      }
    }
    return subjects;
  } finally {
    for (const { close } of subjects) await close?.();
    if (keep) console.error(`The sites are in ${root}`);
    else rmSync(root, { recursive: true, force: true });
  }
}

async function main() {
  const options = readOptions();
  if (!options) return console.log(HELP);
  const subjects = await benchmark(options);
  const { posts, runs, rows } = options;
  const floor = networkFloor(posts.length);
  const results = subjects.map(({ name, isBeside, samples }) => ({ name, isBeside, ...summarise(samples) }));
  console.log(`\n${formatTable(results, floor)}\n`);
  console.log(`Posts: ${posts.length}. Runs of each row that has a range: ${runs}.`);
  if (rows.includes('gists')) console.log(`The network's floor is ${floor.toFixed(1)} s.`);
  const versions = new Set(subjects.flatMap(({ version }) => version ?? []));
  console.log([`Node ${process.versions.node}`, ...versions].join(', '));
  console.log(describeMachine());
}

await main().catch((error) => {
  console.error(error.message);
  process.exitCode = 1;
});
