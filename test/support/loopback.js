import { once } from 'node:events';
import { createServer } from 'node:http';

/** Starts an HTTP server on a free loopback port. */
export async function listen(handle) {
  // The default of five seconds would close idle connections under a client that is busy rendering.
  const server = createServer({ keepAliveTimeout: 120_000 }, handle).listen(0, '127.0.0.1');
  await once(server, 'listening');
  return {
    url: `http://127.0.0.1:${server.address().port}`,
    close: () =>
      new Promise((resolve) => {
        server.close(() => resolve());
        server.closeAllConnections();
      }),
  };
}
