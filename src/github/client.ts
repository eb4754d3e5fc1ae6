import { Problem, type Report } from '../base/diagnostic.js';
import { isFields } from '../base/records.js';
import type { Environment } from '../config/load-config.js';
import type { Fetch, Reply } from './connection.js';
import { GitHubFailure } from './failure.js';
import { findToken, type Token } from './token.js';
import { retryAfter, Transport } from './transport.js';

export interface ClientOptions {
  apiUrl: string;
  env: Environment;
  report: Report;
  offline?: boolean;
  fetch?: Fetch;
}

export interface ApiReply {
  /** Undefined when nothing has changed since the given ETag. */
  json: unknown;
  etag?: string;
  next?: string;
  lastPage?: number;
}

/** Optional requests stop when this many of the hour's are left, so that this build and the next ones can finish. */
const RESERVE = 20;
const WRITE_HINT = 'Set GISTBLOG_TOKEN to a personal access token that may write gists.';

/** GitHub's API and raw host: tokens, rate limits, and what each refusal means. */
export class GitHubClient {
  /** How many requests it has sent to the API. */
  apiRequests = 0;
  private readonly transport: Transport;
  private token: Token | undefined;
  private remaining = Infinity;
  private inFlight = 0;
  /** Once set, no more is sent to the API, and each request fails with this. The raw host has its own. */
  private apiFailure: GitHubFailure | undefined;
  private rawFailure: GitHubFailure | undefined;

  constructor(private readonly options: ClientOptions) {
    this.transport = new Transport(options.env, options.fetch);
    this.token = findToken(options.env);
    if (this.token && !/^[!-~]+$/.test(this.token.value)) this.dropToken(this.token, 401);
    if (options.offline) {
      this.apiFailure = this.rawFailure = new GitHubFailure(
        'offline',
        'The build is offline.',
        'Build once without --offline.',
      );
    }
  }

  get hasToken(): boolean {
    return this.token !== undefined;
  }

  /** How many requests are left for optional work, such as checking whether a gist is a fork. */
  get spareRequests(): number {
    return this.apiFailure ? 0 : Math.max(0, this.remaining - this.inFlight - RESERVE);
  }

  /** Reads a path of the API, or a full URL from a `Link` header. */
  async get(address: string, etag?: string): Promise<ApiReply> {
    const url = address.startsWith('/') ? this.options.apiUrl + address : address;
    const token = this.token;
    const reply = await this.call(url, token, { headers: etag ? { 'if-none-match': etag } : {} });
    const refusedToken = reply.status === 401 || (reply.status === 403 && /not accessible by/i.test(reasonOf(reply)));
    if (token && refusedToken) {
      this.dropToken(token, reply.status);
      return this.get(address, etag);
    }
    const links = parseLinks(reply.headers.get('link') ?? '', url);
    const lastPage = Number(links.get('last')?.searchParams.get('page')) || undefined;
    const json = reply.status === 304 && etag ? undefined : this.readJson(reply);
    return { json, etag: reply.headers.get('etag') ?? etag, next: links.get('next')?.href, lastPage };
  }

  requireToken(): Token {
    if (this.token) return this.token;
    throw new Problem({ message: 'Writing a gist needs a valid token.', hint: WRITE_HINT });
  }

  /** Sends a change, once. A failure of kind `unreachable` leaves it unknown whether the change was made. */
  async write(method: 'POST' | 'PATCH', path: string, content: unknown): Promise<unknown> {
    const token = this.requireToken();
    const headers = { 'content-type': 'application/json' };
    const reply = await this.call(this.options.apiUrl + path, token, {
      method,
      headers,
      body: JSON.stringify(content),
    });
    if ([401, 403, 404].includes(reply.status) && !this.apiFailure) {
      const message = `GitHub refused the token in ${token.variable} for this write (${this.describeRefusal(reply)}).`;
      throw new GitHubFailure('refused', message, `${WRITE_HINT} It must belong to the gist's owner.`, reply.status);
    }
    return this.readJson(reply);
  }

  /** Reads a file from the raw host, which never gets the token. */
  async download(url: string, maxBytes: number): Promise<Buffer> {
    if (!/^https?:/.test(url) || !URL.canParse(url)) {
      throw new GitHubFailure('refused', 'GitHub gave no address for a file.');
    }
    const reply = await this.transport.download({ url, maxBytes }, () => {
      if (this.rawFailure) throw this.rawFailure;
    });
    if (reply.status === 200) return reply.body;
    const message = `GitHub's raw host answered with status ${reply.status}.`;
    const wantsLogin = reply.status === 401 || reply.status === 403;
    const hint = wantsLogin
      ? 'It never gets a token, and the API gives only small files whole. Move the file to public/, and link to it.'
      : 'Try again later.';
    if (reply.status !== 429) throw new GitHubFailure('refused', message, hint, reply.status);
    throw (this.rawFailure = new GitHubFailure('limited', message, 'It limits downloads. Try again in a few minutes.'));
  }

  private async call(url: string, token: Token | undefined, init: { method?: string; body?: string; headers: object }) {
    const headers = { accept: 'application/vnd.github+json', ...init.headers };
    const credentials = token && { origin: new URL(this.options.apiUrl).origin, token: token.value };
    const beforeSending = (): void => {
      if (this.apiFailure) throw this.apiFailure;
      this.apiRequests++;
    };
    this.inFlight++;
    const reply = await this.transport
      .send({ ...init, url, headers, credentials, isFromGitHub }, beforeSending)
      .finally(() => this.inFlight--);
    const remaining = reply.headers.get('x-ratelimit-remaining');
    if (remaining && token === this.token) this.remaining = Math.min(this.remaining, Number(remaining));
    const limited = remaining === '0' || reply.headers.has('retry-after') || /rate limit|abuse/i.test(reasonOf(reply));
    // Carrying on after a limit risks a ban, so nothing more is sent.
    if (reply.status === 429 || (reply.status === 403 && limited && !isBlock(reply))) {
      this.apiFailure ??= this.limitFailure(reply);
    }
    return reply;
  }

  private readJson(reply: Reply): unknown {
    const { status } = reply;
    if (status >= 200 && status < 300) return parseBody(reply);
    if (status === 404 || status === 410) {
      throw new GitHubFailure('missing', 'GitHub has no such gist: it was deleted, or the id is wrong.');
    }
    if (isBlock(reply)) throw new GitHubFailure('blocked', 'GitHub has blocked this gist.');
    if (this.apiFailure && (status === 403 || status === 429)) throw this.apiFailure;
    const hint = status === 401 ? 'Set GISTBLOG_TOKEN to a valid token.' : undefined;
    throw new GitHubFailure('refused', `GitHub refused the request (${this.describeRefusal(reply)}).`, hint, status);
  }

  private limitFailure(reply: Reply): GitHubFailure {
    const spent = reply.headers.get('x-ratelimit-remaining') === '0';
    const reset = spent ? Number(reply.headers.get('x-ratelimit-reset')) - Date.now() / 1000 : 0;
    const seconds = Math.min(Math.max(1, retryAfter(reply) ?? (reset || 60)), 86_400);
    const end = new Date(Date.now() + seconds * 1000).toISOString().slice(11, 16);
    const message = `GitHub's rate limit is used up until ${end} UTC (in ${Math.ceil(seconds / 60)} min).`;
    const hint = this.token
      ? `Try again then, or give GISTBLOG_TOKEN a token that nothing else uses.`
      : 'Try again then, or set GISTBLOG_TOKEN: a token with no permissions raises the limit from 60 to 5,000 requests an hour.';
    return new GitHubFailure('limited', message, hint);
  }

  private dropToken(token: Token, status: number): void {
    if (this.token !== token) return;
    this.token = undefined;
    this.remaining = Infinity;
    // The token that GitHub Actions provides can never read gists, and the author can do nothing about that.
    if (status === 403 && token.value.startsWith('ghs_')) return;
    const fault = status === 403 ? 'is not allowed to read gists' : 'is expired or not valid';
    this.options.report({
      severity: 'warning',
      message: `The token in ${token.variable} ${fault}, so gists are read without it.`,
      hint: `${status === 403 ? 'Replace' : 'Renew'} or unset ${token.variable}.`,
    });
  }

  /** A refusal's status and reason, without the token that a server may repeat. */
  private describeRefusal(reply: Reply): string {
    const text = `${reply.status} ${reasonOf(reply)}`.trim();
    const token = findToken(this.options.env);
    return token ? text.replaceAll(token.value, '***') : text;
  }
}

export function parseBody({ body }: Reply): unknown {
  try {
    return JSON.parse(body.toString('utf8'));
  } catch {
    return undefined;
  }
}

/** False for the HTML page of a Wi-Fi portal or a proxy, whose 404 must not be taken for a deleted gist. */
function isFromGitHub(reply: Reply): boolean {
  if (reply.status < 300) return Boolean(parseBody(reply));
  return ![404, 410].includes(reply.status) || !/^\s*</.test(reply.body.toString('utf8'));
}

export function reasonOf(reply: Reply): string {
  const json = reply.status >= 400 ? parseBody(reply) : undefined;
  return isFields(json) && typeof json.message === 'string' ? json.message : '';
}

function isBlock(reply: Reply): boolean {
  const json = reply.status === 403 ? parseBody(reply) : undefined;
  return reply.status === 451 || (isFields(json) && 'block' in json);
}

function parseLinks(header: string, base: string): Map<string, URL> {
  const links = [...header.matchAll(/<([^>]+)>\s*;\s*rel="?(\w+)/g)].filter(([, url = '']) => URL.canParse(url, base));
  return new Map(links.map(([, url = '', relation = '']) => [relation, new URL(url, base)]));
}
