import { resolve } from 'node:path';
import type { Report } from '../base/diagnostic.js';
import { lockSite } from '../base/site-lock.js';
import type { BuildContext } from '../build/context.js';
import { Renderer } from '../build/render/renderer.js';
import { readSiteFiles, type SiteFiles } from '../build/site-files.js';
import { type Environment, loadConfig } from '../config/load-config.js';
import { Fetcher } from '../gists/fetcher.js';

export interface WorkspaceOptions {
  report: Report;
  root?: string;
  env?: Environment;
  now?: Date;
  offline?: boolean;
}

/** A site as an authoring command finds it. */
export interface Workspace extends SiteFiles, BuildContext {
  env: Environment;
  offline?: boolean;
}

/** Runs `work` while no build or other command works on the site, and keeps what it fetched. */
export async function inWorkspace<Result>(
  { root = '.', env = process.env, now = new Date(), offline, report }: WorkspaceOptions,
  work: (workspace: Workspace) => Promise<Result> | Result,
): Promise<Result> {
  const config = await loadConfig(resolve(root), { env });
  return lockSite(config.root, async () => {
    const site = readSiteFiles(config);
    const fetcher = new Fetcher(config, { env, now, offline });
    const renderer = new Renderer(site, env);
    try {
      return await work({ ...site, fetcher, renderer, env, now, offline, report, drafts: true, onProgress: () => {} });
    } finally {
      fetcher.finish(report);
    }
  });
}
