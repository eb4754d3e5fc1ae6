import { once } from 'node:events';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { codeOf, Problem } from '../base/diagnostic.js';
import { EVENTS_PATH } from './pages.js';
import type { Response } from './respond.js';

const DEFAULT_PORT = 4000;
const HOST = '127.0.0.1';

/** An HTTP server on loopback that tells its pages which version of the site is current. */
export class PreviewServer {
  private readonly listeners = new Set<ServerResponse>();
  private readonly server = createServer((request, response) => {
    this.handle(request, response).catch(() => response.destroy());
  });
  private version: string | undefined;

  constructor(private readonly answer: (address: string) => Promise<Response>) {}

  /** Gives the origin. With no port given, it takes the first free one from the default. */
  async listen(wanted: number | undefined, port = wanted ?? DEFAULT_PORT): Promise<string> {
    try {
      await once(this.server.listen(port, HOST), 'listening');
      return `http://${HOST}:${(this.server.address() as AddressInfo).port}`;
    } catch (error) {
      if (codeOf(error) !== 'EADDRINUSE') throw error;
      if (wanted === undefined) return this.listen(undefined, port + 1);
      throw new Problem({ message: `Port ${port} is in use.`, hint: 'Choose another with --port.' });
    }
  }

  announce(version: string): void {
    this.version = version;
    for (const listener of this.listeners) listener.write(`data: ${version}\n\n`);
  }

  close(): void {
    this.server.close();
    this.server.closeAllConnections();
  }

  private async handle(request: IncomingMessage, response: ServerResponse): Promise<void> {
    response.setHeader('cache-control', 'no-store');
    // Another site could point its own name at this address, and so read the drafts.
    if (!/^(localhost|127\.0\.0\.1|\[::1\])(:\d+)?$/i.test(request.headers.host ?? '')) {
      response.writeHead(403).end('The preview answers only as localhost.');
    } else if (request.url === EVENTS_PATH) {
      response.writeHead(200, { 'content-type': 'text/event-stream' });
      response.write(this.version ? `data: ${this.version}\n\n` : '\n');
      this.listeners.add(response.on('close', () => this.listeners.delete(response)));
    } else {
      const { status, headers, body } = await this.answer(request.url ?? '/');
      response.writeHead(status, headers).end(body);
    }
  }
}
