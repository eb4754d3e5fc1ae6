// Random tests play the same cases on every run. To fuzz, set another GISTBLOG_SEED, and GISTBLOG_FUZZ for more cases.

export const SEED = Number(process.env.GISTBLOG_SEED ?? 1);

/** The settings of fast-check for a property that is usually tried on this many cases. */
export const runs = (count) => ({ seed: SEED, numRuns: count * Number(process.env.GISTBLOG_FUZZ ?? 1) });
