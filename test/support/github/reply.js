export function json(status, value, headers = {}) {
  const body = Buffer.from(JSON.stringify(value));
  return { status, headers: { 'content-type': 'application/json; charset=utf-8', ...headers }, body };
}

export function text(status, content, headers = {}) {
  return { status, headers: { 'content-type': 'text/plain; charset=utf-8', ...headers }, body: Buffer.from(content) };
}

export function refusal(status, message, details = {}) {
  return json(status, { message, documentation_url: 'https://docs.github.com/rest', ...details });
}

export const notFound = () => refusal(404, 'Not Found');

export function send(response, { status, headers, body }) {
  response.writeHead(status, { ...headers, 'content-length': body.length }).end(body);
}
