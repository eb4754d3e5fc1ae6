import { cleanUpLater } from '../clean-up.js';
import { StandIn } from './stand-in.js';

export { faults } from './faults.js';
export { blobHash } from './store.js';

/** A stand-in for GitHub that stops when the test ends. */
export async function startGitHub(settings) {
  const github = await StandIn.start(settings);
  cleanUpLater(() => github.close());
  return github;
}
