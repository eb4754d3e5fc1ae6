import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { Problem } from '../base/diagnostic.js';
import { readSiteText } from '../base/files.js';
import { fingerprint } from '../base/hash.js';
import { Snapshot } from '../base/snapshot.js';
import { toolStamp } from '../base/tool.js';
import { quote } from '../base/wording.js';
import { digestCode } from './code-digest.js';
import { evaluateConfig } from './evaluate.js';
import { parseGistReference, PUBLIC_API } from './gist-url.js';
import { siteLabels } from './labels.js';
import { readLiteralConfig } from './literal.js';
import { hasPlugins } from './plugins.js';
import type { Config, SiteConfig } from './types.js';
import { isWebUrl } from './url-path.js';

export const CONFIG_FILES = ['site.config.ts', 'site.config.mts', 'site.config.js', 'site.config.mjs'];

export type Environment = Record<string, string | undefined>;

export interface ConfigOverrides {
  url?: string;
  outDir?: string;
  env?: Environment;
}

export function findConfigFile(root: string): string {
  const file = CONFIG_FILES.find((name) => existsSync(join(root, name)));
  if (file) return file;
  throw new Problem({
    message: `There is no site.config.ts in ${root}.`,
    hint: 'Run this in your site\'s folder, or start a site with "gistblog init".',
  });
}

export async function loadConfig(root: string, overrides: ConfigOverrides = {}): Promise<Config> {
  const file = findConfigFile(root);
  const source = readSiteText(root, file) ?? '';
  const checked = new Snapshot<SiteConfig>(root, 'config', fingerprint([toolStamp(), source]));
  const site = checked.read() ?? (await readConfig(root, file, source, checked));
  const config = withDefaults(root, site, overrides);
  if (site.markdown?.cache && hasPlugins(config.markdown)) {
    config.markdown.codeDigest = await digestCode(join(root, file));
  }
  return config;
}

async function readConfig(
  root: string,
  file: string,
  source: string,
  checked: Snapshot<SiteConfig>,
): Promise<SiteConfig> {
  const literal = readLiteralConfig(source);
  const exported = literal ?? (await evaluateConfig(root, file, source));
  const { checkConfig } = await import('./schema.js');
  const site = checkConfig(exported, file, source);
  // Code could give other settings next time.
  if (literal) checked.write(site);
  return site;
}

function withDefaults(root: string, site: SiteConfig, { url, outDir, env = process.env }: ConfigOverrides): Config {
  const siteUrl = cleanUrl(url ?? site.url, '--url');
  const apiUrl = site.github?.apiUrl ?? (env.GITHUB_API_URL?.trim() || PUBLIC_API);
  const discover = site.discover === true ? {} : site.discover || undefined;
  return {
    root,
    title: site.title,
    description: site.description || undefined,
    url: siteUrl,
    basePath: siteUrl.slice(new URL(siteUrl).origin.length),
    author: typeof site.author === 'string' ? (site.author ? { name: site.author } : undefined) : site.author,
    language: site.language ?? 'en',
    timeZone: site.timeZone ?? 'UTC',
    permalink: site.permalink ?? '/posts/:slug/',
    pageSize: site.pageSize ?? 20,
    feedSize: site.feedSize ?? 20,
    outDir: resolve(root, outDir ?? site.outDir ?? 'dist'),
    github: { user: site.github?.user?.replace(/^@/, ''), apiUrl: cleanUrl(apiUrl, 'GITHUB_API_URL') },
    discover: discover && {
      description: discover.description,
      exclude: (discover.exclude ?? []).flatMap((gist) => parseGistReference(String(gist))?.id ?? []),
    },
    html: site.html ?? 'safe',
    comments: site.comments ?? false,
    search: site.search ?? true,
    nav: site.nav ?? [],
    links: site.links ?? [],
    profile: site.profile ?? false,
    cards: site.cards === true ? {} : site.cards || undefined,
    history: site.history ?? false,
    languages: [...new Set(site.languages)].filter(
      (tag) => tag.toLowerCase() !== (site.language ?? 'en').toLowerCase(),
    ),
    labels: siteLabels(site.language ?? 'en', site.labels),
    markdown: {
      remarkPlugins: site.markdown?.remarkPlugins ?? [],
      rehypePlugins: site.markdown?.rehypePlugins ?? [],
    },
    helpers: site.helpers ?? {},
  };
}

function cleanUrl(url: string, source: string): string {
  if (isWebUrl(url)) return new URL(url).href.replace(/\/+$/, '');
  throw new Problem({
    message: `${source} cannot be ${quote(url)}.`,
    hint: 'Give a full URL, starting with https://.',
  });
}
