import { refusal, send, text } from './reply.js';

/** For `github.fail`. `answer()` does what GitHub would do, and gives the reply without sending it. */
export const faults = {
  reset: () => (request, response) => response.socket.resetAndDestroy(),

  status:
    (status = 502, headers = {}) =>
    (request, response) =>
      send(response, text(status, 'Server Error', headers)),

  retryAfter:
    (seconds, status = 403) =>
    (request, response) => {
      const reply = refusal(status, 'You have exceeded a secondary rate limit.');
      send(response, { ...reply, headers: { ...reply.headers, 'retry-after': seconds } });
    },

  portal:
    (status = 200) =>
    (request, response) =>
      send(
        response,
        text(status, '<!doctype html><title>Sign in to the Wi-Fi</title>', { 'content-type': 'text/html' }),
      ),

  /** Sends half of the body. With `quietly`, no length is promised, so that the half looks whole. */
  cutBody:
    ({ quietly = false } = {}) =>
    (request, response, answer) => {
      const { status, headers, body } = answer();
      const half = body.subarray(0, Math.floor(body.length / 2));
      if (quietly) return send(response, { status, headers, body: half });
      response.writeHead(status, { ...headers, 'content-length': body.length }).write(half, () => response.destroy());
    },

  hang: () => () => {},

  /** To the same path under another origin, or to what a function makes of the request. */
  redirect:
    (target, status = 302) =>
    (request, response) =>
      send(
        response,
        text(status, '', { location: typeof target === 'string' ? target + request.path : target(request) }),
      ),

  /** The request takes effect, but the client never hears of it. */
  lostReply: () => (request, response, answer) => {
    answer();
    response.socket.resetAndDestroy();
  },
};

/** Narrows a fault to some requests, and makes a hook of it. */
export function limited(fault, { host, method, path, skip = 0, times = Infinity } = {}) {
  let seen = 0;
  return async (request, response, answer) => {
    if ((host && request.host !== host) || (method && request.method !== method)) return false;
    if (path && !(path instanceof RegExp ? path.test(request.path) : request.path.includes(path))) return false;
    if (++seen <= skip || seen > skip + times) return false;
    await fault(request, response, answer);
    return true;
  };
}
