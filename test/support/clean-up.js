import { onTestFinished } from 'vitest';

const fileScoped = [];

/** Runs `release` after the current test or, when called from `beforeAll`, after the test file. */
export function cleanUpLater(release) {
  try {
    onTestFinished(release);
  } catch {
    fileScoped.push(release);
  }
}

export async function cleanUpFile() {
  for (const release of fileScoped.splice(0).reverse()) await release();
}
