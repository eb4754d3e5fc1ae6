import { json, notFound, refusal } from './reply.js';
import { commentJson, gistJson, summaryJson } from './shapes.js';

export function read(path, query, user, service) {
  const [, kind, key, part, ...rest] = path.split('/').map(decodeURIComponent);
  if (rest.length > 0) return notFound();
  if (kind === 'users' && part === 'gists') return listOf(key, query, user, service);
  if (kind === 'users' && !part) return profileOf(key, service);
  if (kind === 'user' && part === 'gists') return listOf(service.store.userById(Number(key)), query, user, service);
  if (kind === 'user' && !key) return user ? json(200, { login: user }) : refusal(401, 'Requires authentication');
  if (kind !== 'gists') return notFound();
  if (key && key !== 'public') return readGist(service.store.gists.get(key), part, query, service);
  const gists = service.store.visible().filter((gist) => (user && !key ? isOwner(user, gist) : gist.public));
  return listPage(gists, path, query, service);
}

export const isOwner = (login, gist) => Boolean(login) && gist.owner?.toLowerCase() === login.toLowerCase();

function profileOf(login, { profiles, settings }) {
  if (settings.missingUsers.includes(login)) return notFound();
  const blank = { name: null, bio: null, blog: '', twitter_username: null };
  return json(200, { login, html_url: `https://github.com/${login}`, ...blank, ...profiles.get(login) });
}

function listOf(owner, query, user, service) {
  const { store, settings } = service;
  if (!owner || settings.missingUsers.includes(owner)) return notFound();
  const gists = store.visible().filter((gist) => isOwner(owner, gist) && (gist.public || isOwner(user, gist)));
  return listPage(gists, `/user/${store.userId(owner)}/gists`, query, service);
}

function listPage(gists, path, query, service) {
  const since = Date.parse(query.get('since')) || -Infinity;
  const recent = gists.filter((gist) => Date.parse(gist.updatedAt) >= since);
  return pageOf(recent, summaryJson, path, query, service);
}

function readGist(gist, part, query, service) {
  if (!gist) return notFound();
  if (gist.blocked) {
    return refusal(403, 'Repository access blocked', { block: { reason: 'tos', created_at: gist.updatedAt } });
  }
  if (!part) return json(200, gistJson(gist, service));
  const path = `/gists/${gist.id}/${part}`;
  if (part === 'comments') return pageOf(gist.comments, commentJson, path, query, service);
  if (part === 'commits') {
    return pageOf(gist.revisions.toReversed(), ({ sha }) => ({ version: sha }), path, query, service);
  }
  const revision = gist.revisions.find(({ sha }) => sha === part);
  return revision ? json(200, gistJson(gist, service, revision)) : notFound();
}

function pageOf(items, toJson, path, query, service) {
  const size = Math.min(100, Number(query.get('per_page')) || 30);
  const page = Number(query.get('page')) || 1;
  const last = Math.ceil(items.length / size);
  const links = { ...(page < last && { next: page + 1, last }), ...(page > 1 && { prev: page - 1, first: 1 }) };
  const link = Object.entries(links).map(([relation, number]) => {
    const target = new URLSearchParams(query);
    target.set('page', number);
    return `<${service.settings.linkBase ?? service.apiUrl}${path}?${target}>; rel="${relation}"`;
  });
  const shown = items.slice((page - 1) * size, page * size).map((item) => toJson(item, service));
  return json(200, shown, link.length > 0 ? { link: link.join(', ') } : {});
}
