import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import type { Report } from '../../base/diagnostic.js';
import { readIfPresent, sitePath, writeAtomically } from '../../base/files.js';
import { fingerprint, sha256 } from '../../base/hash.js';
import { compareText } from '../../base/order.js';
import { asFields, type Fields } from '../../base/records.js';
import type { Environment } from '../../config/load-config.js';
import { asFailure } from '../../github/failure.js';
import { Repository, workflowVariable } from '../../github/repository.js';
import { MANIFEST_FILE } from '../../output/manifest.js';

/**
 * Holds the commit that the last deployment ran under, and a digest of its site. The workflow commits it before it
 * deploys, so the next run starts from a commit that Pages has not seen, however this deployment ends.
 */
const RECORD_FILE = '.github/last-deployment.json';

/** `restart`: the site must be deployed, but by a new run, as this run's commit may have been deployed before. */
export type NextStep = 'deploy' | 'restart' | 'skip';

/**
 * Decides what the workflow does with the built site in `folder`. Pages knows a deployment by the commit that started
 * the run, and may accept a second one for that commit without ever serving it.
 */
export async function planDeployment(folder: string, env: Environment, report: Report): Promise<NextStep> {
  const repository = new Repository(env);
  const commit = workflowVariable(env, 'GITHUB_SHA');
  // The upload takes dotfiles along, and this one names every page, the unlisted ones too.
  rmSync(join(folder, MANIFEST_FILE), { force: true });
  const site = digestOf(folder);
  const record = readRecord();
  const warn = (consequence: string, error: unknown): void => {
    const { message, hint } = asFailure(error);
    report({ severity: 'warning', message: `The deployments could not be read, so ${consequence}. ${message}`, hint });
  };

  if (record.site === site) {
    try {
      const last = await repository.lastDeployment();
      if (last && last.commit === record.commit && (await repository.hasSucceeded(last))) return 'skip';
    } catch (error) {
      warn('the next run will check that this site went live', error);
      return 'skip';
    }
  }
  // The branch has moved on where this run is a re-run, or waited for another.
  if (execFileSync('git', ['rev-parse', 'HEAD'], { encoding: 'utf8' }).trim() !== commit) return 'restart';
  // The newest commit has been deployed only after a force push, or by another workflow.
  const earlier = await repository.lastDeployment(commit).catch((error) => warn('this commit is taken as new', error));
  writeAtomically(RECORD_FILE, `${JSON.stringify({ commit, site: earlier ? null : site }, null, 2)}\n`);
  return earlier ? 'restart' : 'deploy';
}

/** Starts the running workflow again, on the newest commit of its branch. */
export async function restartWorkflow(env: Environment): Promise<void> {
  const [, file = ''] = /\/workflows\/([^/]+?)@/.exec(workflowVariable(env, 'GITHUB_WORKFLOW_REF')) ?? [];
  await new Repository(env).startWorkflow(file, workflowVariable(env, 'GITHUB_REF_NAME'));
}

function digestOf(folder: string): string {
  const files = readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((item) => item.isFile())
    .map((item) => sitePath(folder, join(item.parentPath, item.name)))
    .sort(compareText);
  return fingerprint(files.map((file) => [file, sha256(readFileSync(join(folder, file)))]));
}

/** A record that is missing or damaged costs one deployment, which writes it anew. */
function readRecord(): Fields {
  try {
    return asFields(JSON.parse(String(readIfPresent(RECORD_FILE))));
  } catch {
    return {};
  }
}
