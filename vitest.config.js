import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';
import { BaseSequencer } from 'vitest/node';

const LONGEST = /(build\/life|github\/faults|authoring\/workflow|output\/interruptions)\.test\.js$/;

/** On a first run Vitest orders files by size, and a long one that starts late would end the run on one core. */
class LongestFirst extends BaseSequencer {
  async sort(files) {
    const rank = ({ moduleId }) => (LONGEST.test(moduleId) ? 0 : 1);
    return (await super.sort(files)).toSorted((a, b) => rank(a) - rank(b));
  }
}

export default defineConfig({
  test: {
    include: ['test/**/*.test.js'],
    setupFiles: ['test/support/set-up.js'],
    // Tests spend much of their time waiting on servers and programs, so there are more workers than cores.
    maxWorkers: availableParallelism() + 1,
    sequence: { sequencer: LongestFirst },
    // A worker goes on to the next file with the program loaded and warm.
    isolate: false,
    // Tests run real builds and browsers, sometimes on two slow cores.
    testTimeout: 300_000,
    hookTimeout: 300_000,
    // Node itself loads the compiled program and the sites' configs, as it does for users.
    server: { deps: { external: [/\/lib\/.*\.js$/, /\/gistblog-test-/] } },
  },
});
