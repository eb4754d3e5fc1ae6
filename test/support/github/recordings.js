import { readFileSync } from 'node:fs';
import { json, text } from './reply.js';

const RAW_HOST = /^https?:\/\/[^/]+/;

const keyOf = (host, path, query) => `${host} ${path} ${query.get('page') ?? 1}`;

/** Real replies of GitHub, served again with their links turned to the stand-in. */
export class Recordings {
  #replies = new Map();

  constructor(service) {
    this.service = service;
  }

  /** A recorded gist is served at `/gists/<id>` as well, whatever request it once answered. */
  add(source) {
    const recording = typeof source === 'string' ? JSON.parse(readFileSync(source, 'utf8')) : source;
    const { request, status, headers = {}, body } = recording;
    const { pathname, searchParams } = new URL(request.path, this.service.apiUrl);
    if (typeof body === 'string') {
      this.#replies.set(keyOf(pathname.includes('/raw/') ? 'raw' : 'api', pathname, searchParams), text(status, body));
      return recording;
    }
    const local = JSON.parse(JSON.stringify(body), (key, value) =>
      key === 'raw_url' ? value?.replace(RAW_HOST, this.service.rawUrl) : value,
    );
    const link = headers.link && { link: headers.link.replaceAll('https://api.github.com', this.service.apiUrl) };
    if (request.method === 'GET') this.#replies.set(keyOf('api', pathname, searchParams), json(status, local, link));
    if (local?.files) this.#addGist(local);
    return recording;
  }

  find(host, path, query) {
    return this.#replies.get(keyOf(host, path, query));
  }

  #addGist(gist) {
    const query = new URLSearchParams();
    this.#replies.set(keyOf('api', `/gists/${gist.id}`, query), json(200, gist));
    for (const file of Object.values(gist.files)) {
      if (typeof file?.content !== 'string' || !file.raw_url) continue;
      this.#replies.set(keyOf('raw', new URL(file.raw_url).pathname, query), text(200, file.content));
    }
  }
}
