import { isOwner } from './reads.js';
import { json, notFound, refusal } from './reply.js';
import { gistJson } from './shapes.js';

const isBlank = (content) => typeof content !== 'string' || content.trim() === '';
const isBadName = (name) => name.includes('/') || /^gistfile\d+/.test(name);
const invalid = (code) => refusal(422, 'Validation Failed', { errors: [{ resource: 'Gist', code, field: 'files' }] });

export function write({ method, json: body }, path, user, service) {
  if (!user) return refusal(401, 'Requires authentication');
  if (method !== 'DELETE' && !body) return refusal(400, 'Problems parsing JSON');
  if (method === 'POST' && path === '/gists') return create(body, user, service);
  const gist = service.store.gists.get(/^\/gists\/(\w+)$/.exec(path)?.[1]);
  if (!gist || !isOwner(user, gist)) return notFound();
  if (method !== 'DELETE') return update(gist, body, service);
  service.store.gists.delete(gist.id);
  return { status: 204, headers: {}, body: Buffer.alloc(0) };
}

function create(body, owner, service) {
  const files = Object.entries(body.files ?? {}).map(([name, file]) => [name, file?.content]);
  if (files.length === 0 || files.some(([, content]) => isBlank(content))) return invalid('missing_field');
  if (files.some(([name]) => isBadName(name))) return invalid('invalid');
  const gist = service.store.add({
    owner,
    files: Object.fromEntries(files),
    description: body.description ?? null,
    public: body.public === true || body.public === 'true',
    createdAt: new Date(),
  });
  return json(201, gistJson(gist, service), { location: `${service.apiUrl}/gists/${gist.id}` });
}

/** `public` is ignored here, as it is by GitHub. */
function update(gist, body, service) {
  const removed = {};
  const written = {};
  for (const [name, change] of Object.entries(body.files ?? {})) {
    const renamedOnly = change?.filename && change.content === undefined;
    const deletes = !renamedOnly && isBlank(change?.content);
    if (Object.hasOwn(gist.files, name)) removed[name] = null;
    else if (deletes || renamedOnly) return invalid('missing_field');
    if (!deletes) written[change.filename ?? name] = renamedOnly ? gist.files[name] : change.content;
  }
  if (Object.keys(written).some(isBadName)) return invalid('invalid');
  const files = { ...removed, ...written };
  if (Object.values({ ...gist.files, ...files }).every((content) => content === null)) return invalid('missing_field');
  service.store.edit(gist, files, 'description' in body ? { description: body.description } : {});
  return json(200, gistJson(gist, service));
}
