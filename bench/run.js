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
  --runs N        runs of each row (default: 5)
  --program FILE  another copy of gistblog to time (default: lib/cli/main.js)
  --keep          keep the sites, to profile a build in one`;

function readOptions() {
  const { values } = parseArgs({
    options: {
      posts: { type: 'string' },
      rows: { type: 'string', default: Object.keys(ROWS).join() },
      alone: { type: 'boolean' },
      runs: { type: 'string', default: '5' },
      program: { type: 'string', default: join(import.meta.dirname, '..', 'lib', 'cli', 'main.js') },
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
  const program = resolve(values.program);
  return {
    posts,
    program,
    rows: values.alone ? rows : withBaselines(rows),
    runs: Number(values.runs),
    keep: values.keep,
  };
}

async function benchmark({ posts, program, rows, runs, keep }) {
  const root = mkdtempSync(join(tmpdir(), 'gistblog-bench-'));
  const subjects = [];
  try {
    for (const name of rows) {
      console.error(`Preparing ${name}`);
      subjects.push({ name, samples: [], ...(await ROWS[name].prepare({ folder: join(root, name), posts, program })) });
    }
    // The rows take turns, so that a slow spell of the machine falls on all of them.
    for (let run = 1; run <= runs; run++) {
      console.error(`Run ${run} of ${runs}`);
      for (const { samples, sample } of subjects) samples.push(await sample());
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
  console.log(`\n${formatTable(new Map(subjects.map(({ name, samples }) => [name, summarise(samples)])), floor)}\n`);
  console.log(`Posts: ${posts.length}. Runs of each row: ${runs}.`);
  if (rows.includes('gists')) console.log(`The network's floor is ${floor.toFixed(1)} s.`);
  console.log([`Node ${process.versions.node}`, ...subjects.flatMap(({ version }) => version ?? [])].join(', '));
  console.log(describeMachine());
}

await main().catch((error) => {
  console.error(error.message);
  process.exitCode = 1;
});
