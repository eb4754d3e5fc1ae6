import { setTimeout as sleep } from 'node:timers/promises';
import pLimit from 'p-limit';
import { codeOf, messageOf } from '../base/diagnostic.js';
import { VERSION } from '../base/tool.js';
import type { Environment } from '../config/load-config.js';
import { connect, type Connection, type Fetch, proxyVariables, type Reply } from './connection.js';
import { GitHubFailure } from './failure.js';

export interface Request {
  url: string;
  method?: string;
  headers?: Record<string, string>;
  body?: string;
  /** Sent only to this origin, and not once a redirect has left it. */
  credentials?: { origin: string; token: string };
  maxBytes?: number;
  /** A reply that fails this came from something in between, and counts as a fault of the network. */
  isFromGitHub?: (reply: Reply) => boolean;
}

const IN_FLIGHT = 12;
const ATTEMPTS = 4;
const BACKOFF_MS = 200;
const SILENCE_MS = 10_000;
/** `fetch` does not tell how far an upload has come, so a write's time-out grows with its size. */
const WRITE_SILENCE_MS = 60_000;
const SLOWEST_BYTES_PER_MS = 8;
const LONGEST_WAIT_S = 10;
const MOST_FAILURES = 3;
const TIMED_OUT = 'timed out';
const NOT_GITHUB = "the reply was not GitHub's";

/** HTTP with a limit on requests in flight, time-outs, redirects and retries. It knows nothing of gists. */
export class Transport {
  private readonly downloads = pLimit(IN_FLIGHT - 2);
  private readonly slots = pLimit(IN_FLIGHT);
  private readonly failures = new Map<string, { last: GitHubFailure; inARow: number }>();
  private readonly resumeAt = new Map<string, number>();
  private connection: Promise<Connection> | undefined;

  constructor(
    private readonly env: Environment,
    private readonly fetch?: Fetch,
  ) {}

  /** `beforeSending` runs when the request's turn comes, and before each retry. It cancels the request by throwing. */
  send(request: Request, beforeSending: () => void = () => {}): Promise<Reply> {
    return this.slots(() => this.sendWithRetries(request, beforeSending));
  }

  /** As `send`, but leaves room for API requests, so that the next page of a list never waits behind files. */
  download(request: Request, beforeSending: () => void): Promise<Reply> {
    return this.downloads(() => this.send(request, beforeSending));
  }

  private async sendWithRetries(request: Request, beforeSending: () => void): Promise<Reply> {
    const { origin } = new URL(request.url);
    // A write whose reply was lost may have happened, so only reads are repeated blindly.
    const repeatable = !request.method;
    for (let attempt = 1; ; attempt++) {
      const pause = (this.resumeAt.get(origin) ?? 0) - Date.now();
      if (pause > 0) await sleep(pause);
      beforeSending();
      // A host that keeps failing is taken to be down, or a large blog would wait for each post in turn.
      const failures = this.failures.get(origin);
      if (failures && failures.inARow >= MOST_FAILURES) throw failures.last;
      const reply = await this.follow(request).then(
        (received) => (request.isFromGitHub?.(received) === false ? NOT_GITHUB : received),
        describeFault,
      );
      if (typeof reply !== 'string' && reply.status < 500) {
        this.failures.delete(origin);
        const wait = [403, 429].includes(reply.status) ? retryAfter(reply) : undefined;
        if (wait === undefined || wait > LONGEST_WAIT_S || attempt >= ATTEMPTS - 1) return reply;
        this.resumeAt.set(origin, Date.now() + wait * 1000 + 20);
        continue;
      }
      const cause = typeof reply === 'string' ? reply : `status ${reply.status}`;
      const wait = typeof reply === 'string' ? 0 : (retryAfter(reply) ?? 0);
      if (!repeatable || wait > LONGEST_WAIT_S || attempt >= (cause === TIMED_OUT ? 2 : ATTEMPTS)) {
        throw this.giveUp(origin, cause);
      }
      await sleep(Math.max(wait * 1000, BACKOFF_MS * 2 ** (attempt - 1)));
    }
  }

  private giveUp(origin: string, cause: string): GitHubFailure {
    const message = `GitHub could not be reached at ${new URL(origin).host} (${cause}).`;
    const proxies = proxyVariables(this.env).join(' and ');
    const suspect = cause === NOT_GITHUB ? 'github.apiUrl' : 'githubstatus.com';
    const hint = `Check the network${proxies && `, the proxy in ${proxies},`} and ${suspect}, then try again.`;
    const last = new GitHubFailure('unreachable', message, hint);
    // Time-outs are slow, so a single one marks the host as down.
    const inARow = cause === TIMED_OUT ? MOST_FAILURES : (this.failures.get(origin)?.inARow ?? 0) + 1;
    this.failures.set(origin, { last, inARow });
    return last;
  }

  private async follow(request: Request): Promise<Reply> {
    const connection = await (this.connection ??= connect(this.env, this.fetch));
    let { url, credentials } = request;
    for (let hops = 0; hops < 6; hops++) {
      if (credentials?.origin !== new URL(url).origin) credentials = undefined;
      const reply = await connection({
        url,
        method: request.method ?? 'GET',
        body: request.body,
        headers: {
          'user-agent': `gistblog/${VERSION}`,
          ...request.headers,
          ...(credentials && { authorization: `Bearer ${credentials.token}` }),
        },
        silenceMs: request.body
          ? WRITE_SILENCE_MS + Buffer.byteLength(request.body) / SLOWEST_BYTES_PER_MS
          : SILENCE_MS,
        maxBytes: request.maxBytes ?? 512 * 1024 ** 2,
      });
      const location = reply.headers.get('location');
      if (!location || ![301, 302, 303, 307, 308].includes(reply.status)) return reply;
      url = new URL(location, url).href;
    }
    throw new Error('too many redirects');
  }
}

function describeFault(error: unknown): string {
  let cause = error;
  while (cause instanceof Error && cause.cause instanceof Error) cause = cause.cause;
  const code = codeOf(cause);
  if (code?.includes('TIMEOUT') || (cause instanceof Error && cause.name === 'TimeoutError')) return TIMED_OUT;
  if (code === 'UND_ERR_SOCKET') return 'the connection was cut';
  // The HTTP library's own codes say less than its messages.
  return code && !code.startsWith('UND_') ? code : messageOf(cause);
}

/** The wait that a reply asks for, in seconds. */
export function retryAfter({ headers }: Reply): number | undefined {
  const header = headers.get('retry-after');
  if (!header) return undefined;
  const seconds = /^\d+$/.test(header) ? Number(header) : (Date.parse(header) - Date.now()) / 1000;
  return Number.isNaN(seconds) ? undefined : Math.max(0, seconds);
}
