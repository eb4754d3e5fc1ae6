import { text } from './reply.js';

const MOST_BYTES = 10 * 1024 * 1024;

export function answerRaw(request, service) {
  const { pathname, searchParams } = new URL(request.path, service.rawUrl);
  if (service.settings.enterprise && !service.tokens.has(request.token)) return text(401, 'Must authenticate');
  const recorded = service.recordings.find('raw', pathname, searchParams);
  if (recorded) return recorded;
  const [, id, version, name = ''] = /^\/[^/]+\/(\w+)\/raw\/(?:([0-9a-f]{40})\/)?(.*)$/.exec(pathname) ?? [];
  const gist = service.store.gists.get(id);
  const file = gist && !gist.blocked && findFile(gist, version, decodeURIComponent(name));
  if (!file) return text(404, '404: Not Found');
  return file.bytes.length > MOST_BYTES ? text(403, 'Error: blob is too big') : text(200, file.bytes);
}

function findFile({ revisions }, version, name) {
  const revision = version ? revisions.find(({ sha }) => sha === version) : revisions.at(-1);
  if (revision) return revision.files.find((file) => file.name === name);
  // Given a blob's hash, the host ignores the name.
  return revisions.flatMap(({ files }) => files).find(({ hash }) => hash === version);
}
