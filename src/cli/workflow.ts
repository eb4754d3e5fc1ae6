import { appendFileSync } from 'node:fs';
import { type NextStep, planDeployment, restartWorkflow } from '../authoring/workflow/plan-deployment.js';
import { type IssueChange, updateIssue } from '../authoring/workflow/update-issue.js';
import { Problem } from '../base/diagnostic.js';
import { readReport } from '../build/faults/report.js';
import { asFailure } from '../github/failure.js';
import { workflowVariable } from '../github/repository.js';
import { printDiagnostic, printResult } from './terminal.js';

const NEXT_STEPS: Record<NextStep, string> = {
  deploy: 'The site differs from the one that is live, and will be deployed.',
  restart: "Pages may have seen this run's commit already, so a new run will deploy the site.",
  skip: 'The site is the same as at the last deployment, so there is nothing to deploy.',
};

const ISSUE_CHANGES: Record<IssueChange, string> = {
  opened: 'Opened the issue.',
  edited: 'Edited the issue.',
  closed: 'Closed the issue.',
  unchanged: 'The issue needs no change.',
  'switched off': "Issues are switched off in this repository, so the list is only in this run's summary.",
};

/** The steps of `starter/deploy.yml`. Sites have committed copies of that file, so these must stay as they are. */
export async function run(step: 'plan' | 'restart' | 'notify', path: string | undefined): Promise<void> {
  const { env } = process;
  try {
    if (step === 'plan') {
      const output = workflowVariable(env, 'GITHUB_OUTPUT');
      const plan = await planDeployment(path ?? 'dist', env, printDiagnostic);
      appendFileSync(output, `next=${plan}\n`);
      printResult(NEXT_STEPS[plan]);
    } else if (step === 'restart') {
      await restartWorkflow(env);
      printResult('Started a new run.');
    } else {
      printResult(ISSUE_CHANGES[await updateIssue(readReport(path ?? '.gistblog/report.json'), env)]);
    }
  } catch (error) {
    const { message, hint } = asFailure(error);
    throw new Problem({ message, hint });
  }
}
