import { appendFileSync } from 'node:fs';
import { type Diagnostic, isError } from '../../base/diagnostic.js';
import type { BuildReport } from '../../build/faults/report.js';
import type { Environment } from '../../config/load-config.js';
import { isNearMissNotice } from '../../gists/near-miss.js';
import { asFailure, mentionsOutage } from '../../github/failure.js';
import { type Issue, Repository } from '../../github/repository.js';
import { issueText, itemOf } from './issue-text.js';

export type IssueChange = 'opened' | 'edited' | 'closed' | 'unchanged' | 'switched off';

const MARKER = '<!-- gistblog -->';
const TITLE = 'Your blog needs attention';

const NOT_DEPLOYED: Diagnostic = {
  severity: 'error',
  message: 'The site was built, but a later step of the workflow failed, so it was not deployed.',
  hint: 'The Actions tab shows the step. The usual cause is a branch rule that stops the workflow from pushing.',
};

/** Brings the repository's one issue in line with a build's report, and writes the same to the run's summary. */
export async function updateIssue(report: BuildReport, env: Environment): Promise<IssueChange> {
  // Notices need no action, except that of a mistyped marker: its author is waiting for a post that will not come.
  const found = report.diagnostics.filter((each) => each.severity !== 'notice' || isNearMissNotice(each));
  if (report.ok && env.JOB_STATUS === 'failure') found.push(NOT_DEPLOYED);
  if (env.GITHUB_STEP_SUMMARY) appendFileSync(env.GITHUB_STEP_SUMMARY, `${issueText(found)}\n`);

  // An outage or a rate limit passes by itself. A build that it stopped has not seen every post, and so proves nothing.
  const lasting = found.filter(({ message }) => !mentionsOutage(message));
  if (!report.ok && !lasting.some(isError)) return 'unchanged';
  try {
    const repository = new Repository(env);
    const issue = await repository.findIssue(MARKER);
    // A build from the cache misses some faults too. Dropping their items would close the issue for an hour.
    if (lasting.length < found.length && issue && listsAll(issue, lasting)) return 'unchanged';
    return await (issue ? editIssue(issue, lasting, repository) : openIssue(lasting, repository, env));
  } catch (error) {
    if (asFailure(error).status === 410) return 'switched off';
    throw error;
  }
}

function bodyOf(items: Diagnostic[]): string {
  return `${MARKER}\n\n${issueText(items)}`;
}

function listsAll({ body }: Issue, items: Diagnostic[]): boolean {
  return items.every((item) => body.includes(itemOf(item)));
}

async function openIssue(items: Diagnostic[], repository: Repository, env: Environment): Promise<IssueChange> {
  if (items.length === 0) return 'unchanged';
  const issue = { title: TITLE, body: bodyOf(items) };
  const owner = env.GITHUB_REPOSITORY_OWNER;
  // GitHub notifies an assignee even if they do not watch the repository. It refuses an organisation as one.
  await repository.openIssue({ ...issue, assignees: owner ? [owner] : [] }).catch((error: unknown) => {
    if (asFailure(error).status !== 422) throw error;
    return repository.openIssue(issue);
  });
  return 'opened';
}

async function editIssue(issue: Issue, items: Diagnostic[], repository: Repository): Promise<IssueChange> {
  const body = bodyOf(items);
  // An issue that the author closed stays closed until the list changes.
  const isSame = issue.body.replaceAll('\r\n', '\n').trim() === body;
  if (isSame && (items.length > 0 || !issue.isOpen)) return 'unchanged';
  await repository.editIssue(issue.number, { body, state: items.length > 0 ? 'open' : 'closed' });
  if (items.length === 0) return 'closed';
  return issue.isOpen ? 'edited' : 'opened';
}
