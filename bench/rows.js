import { editedRebuild, fullBuild, gistBuild, servedEdit, unchangedRebuild } from './gistblog.js';
import { eleventy, hugo } from './peers.js';
import { multiply } from './posts.js';

const ratio = (to, limit) => ({ to, limit });

/**
 * What can be timed. `prepare` sets up a site, and gives `sample`, which times one run.
 * `must` and `aim` limit the ratio to another row's time, or to the network's floor.
 */
export const ROWS = {
  hugo: { label: 'Hugo, full build', prepare: hugo },
  eleventy: { label: 'Eleventy, full build', prepare: eleventy },
  full: { label: 'full build', prepare: fullBuild, must: ratio('eleventy', 0.6), aim: ratio('hugo', 1) },
  unchanged: {
    label: 'rebuild, nothing changed',
    prepare: unchangedRebuild,
    must: ratio('hugo', 0.75),
    aim: ratio('hugo', 0.3),
  },
  edited: {
    label: 'rebuild, one post edited',
    prepare: editedRebuild,
    must: ratio('hugo', 1),
    aim: ratio('hugo', 0.5),
  },
  gists: {
    label: 'cold build of gists, 100 ms a reply',
    prepare: gistBuild,
    must: ratio('floor', 1.3),
    aim: ratio('floor', 1.1),
  },
  tenfold: {
    label: 'ten times the posts',
    prepare: (job) => fullBuild({ ...job, posts: multiply(job.posts, 10) }),
    must: { ...ratio('full', 11), megabytes: 1024 },
    aim: { megabytes: 512 },
  },
  serve: { label: 'one edit under serve', prepare: servedEdit, must: ratio('hugo', 0.5), aim: ratio('hugo', 0.1) },
  search: { label: 'full build with search', prepare: (job) => fullBuild({ ...job, search: true }), addsTo: 'full' },
  'search-unchanged': {
    label: 'rebuild with search, nothing changed',
    prepare: (job) => unchangedRebuild({ ...job, search: true }),
    addsTo: 'unchanged',
  },
};

/** The named rows and those that they are compared with, in the table's order. */
export function withBaselines(names) {
  const baselines = names.flatMap((name) => [ROWS[name].must?.to, ROWS[name].aim?.to, ROWS[name].addsTo]);
  return Object.keys(ROWS).filter((name) => names.includes(name) || baselines.includes(name));
}
