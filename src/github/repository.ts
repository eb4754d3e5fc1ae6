import { Problem } from '../base/diagnostic.js';
import { type Fields, isFields } from '../base/records.js';
import type { Environment } from '../config/load-config.js';
import { parseBody, reasonOf } from './client.js';
import { GitHubFailure } from './failure.js';
import { Transport } from './transport.js';

export interface Issue {
  number: number;
  body: string;
  isOpen: boolean;
}

export interface Deployment {
  id: number;
  commit: string;
}

/** The user that the token of a workflow acts as. */
const BOT = 'github-actions[bot]';
const PAGE_SIZE = 100;

/** A variable that GitHub Actions sets, or that the deploy workflow passes to its step. */
export function workflowVariable(env: Environment, name: string): string {
  const value = env[name];
  if (value) return value;
  const hint = 'This command is a step of .github/workflows/deploy.yml, and runs only in GitHub Actions.';
  throw new Problem({ message: `${name} is not set.`, hint });
}

/** The site's own repository, as the deploy workflow sees it with the token that Actions provides. */
export class Repository {
  private readonly transport: Transport;
  private readonly url: string;
  private readonly token: string;

  constructor(env: Environment) {
    this.transport = new Transport(env);
    this.url = `${workflowVariable(env, 'GITHUB_API_URL')}/repos/${workflowVariable(env, 'GITHUB_REPOSITORY')}`;
    this.token = workflowVariable(env, 'GITHUB_TOKEN');
  }

  /** The newest issue, open or closed, that a workflow opened with `marker` in its body. */
  async findIssue(marker: string): Promise<Issue | undefined> {
    for (let page = 1; ; page++) {
      const query = `creator=${encodeURIComponent(BOT)}&state=all&per_page=${PAGE_SIZE}&page=${page}`;
      const issues = await this.list(`/issues?${query}`);
      const found = issues.find(({ body, pull_request }) => !pull_request && String(body).includes(marker));
      if (found) return { number: Number(found.number), body: String(found.body), isOpen: found.state === 'open' };
      if (issues.length < PAGE_SIZE) return undefined;
    }
  }

  async openIssue(issue: { title: string; body: string; assignees?: string[] }): Promise<void> {
    await this.send('/issues', 'POST', issue);
  }

  async editIssue(number: number, changes: { body: string; state: 'open' | 'closed' }): Promise<void> {
    await this.send(`/issues/${number}`, 'PATCH', changes);
  }

  /** The newest deployment to Pages, or the newest of one commit, whatever came of it. */
  async lastDeployment(commit?: string): Promise<Deployment | undefined> {
    const [last] = await this.list(`/deployments?environment=github-pages&per_page=1${commit ? `&sha=${commit}` : ''}`);
    return last && { id: Number(last.id), commit: String(last.sha) };
  }

  async hasSucceeded({ id }: Deployment): Promise<boolean> {
    const statuses = await this.list(`/deployments/${id}/statuses?per_page=${PAGE_SIZE}`);
    return statuses.some(({ state }) => state === 'success');
  }

  /** Starts the workflow in `file` on the newest commit of `ref`. */
  async startWorkflow(file: string, ref: string): Promise<void> {
    await this.send(`/actions/workflows/${encodeURIComponent(file)}/dispatches`, 'POST', { ref });
  }

  private async list(path: string): Promise<Fields[]> {
    const json = await this.send(path);
    if (Array.isArray(json)) return json.filter(isFields);
    throw new GitHubFailure('unreachable', "The reply is not what GitHub's API sends.");
  }

  private async send(path: string, method?: 'POST' | 'PATCH', content?: object): Promise<unknown> {
    const request = {
      url: this.url + path,
      method,
      headers: { accept: 'application/vnd.github+json', ...(content && { 'content-type': 'application/json' }) },
      body: content && JSON.stringify(content),
      credentials: { origin: new URL(this.url).origin, token: this.token },
    };
    const reply = await this.transport.send(request);
    if (reply.status < 300) return parseBody(reply);
    const message = `GitHub refused the request (${`${reply.status} ${reasonOf(reply)}`.trim()}).`;
    const hint = 'Check the "permissions" in .github/workflows/deploy.yml.';
    throw new GitHubFailure('refused', message, hint, reply.status);
  }
}
