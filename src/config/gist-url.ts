import { decodeLeniently } from './url-path.js';

/** What a gist's id or URL says. */
export interface GistAddress {
  id: string;
  revision?: string;
  /** The file that a raw URL or an embed names. */
  file?: string;
  /** Without its `#`, and decoded. */
  fragment?: string;
  /** `other` is for such as its ZIP, its revisions or its git remote. */
  kind: 'page' | 'raw' | 'script' | 'other';
}

export const PUBLIC_API = 'https://api.github.com';

const ID = /^(?:\d{1,19}|[0-9a-f]{20}|[0-9a-f]{32})$/i;
export const COMMIT = /^[0-9a-f]{40}$/i;

export function isGistId(text: string): boolean {
  return ID.test(text);
}

/** Reads an id, or any address of a gist that a person would paste. */
export function parseGistReference(reference: string, apiUrl?: string): GistAddress | undefined {
  const text = reference.trim().replace(/^<([^\s<>]+)>$/, '$1');
  const bare = /^(?:[\w-]+\/)?([0-9a-f]+)$/i.exec(text)?.[1];
  if (bare) return isGistId(bare) ? { id: bare.toLowerCase(), kind: 'page' } : undefined;
  const url = (/^<script\s[^>]*?src=["']([^"']+)/i.exec(text)?.[1] ?? text).replace(/^git@([^:/]+):/, 'https://$1/');
  return parseGistUrl(/^([a-z]+:)?\/\//i.test(url) ? url : `https://${url}`, apiUrl);
}

/** Reads a URL on GitHub's gist hosts, or on those of the Enterprise Server at `apiUrl`. */
export function parseGistUrl(address: string, apiUrl?: string): GistAddress | undefined {
  if (!/gist/i.test(address) || !/^((https?|git|ssh):)?\/\//i.test(address)) return undefined;
  if (!URL.canParse(address, 'https://host')) return undefined;
  const url = new URL(address, 'https://host');
  const segments = gistSegments(url, apiUrl);
  if (!segments || segments[0] === 'user-attachments') return undefined;
  // A user's name may be all digits, so the second segment is tried first.
  for (const position of [1, 0]) {
    const [, id = '', extension] = /^([^.]*)(?:\.(js|git|json|pibb|txt))?$/.exec(segments[position] ?? '') ?? [];
    if (!isGistId(id)) continue;
    const rest = segments.slice(position + 1);
    const raw = rest[0] === 'raw';
    if (raw) rest.shift();
    const revision = COMMIT.test(rest[0] ?? '') ? rest.shift()?.toLowerCase() : undefined;
    return {
      id: id.toLowerCase(),
      revision,
      file: (raw ? rest[0] : url.searchParams.get('file')) || undefined,
      fragment: decodeLeniently(url.hash.slice(1)) || undefined,
      kind: raw ? 'raw' : extension === 'js' ? 'script' : extension || rest.length > 0 ? 'other' : 'page',
    };
  }
  return undefined;
}

function gistSegments(url: URL, apiUrl: string | undefined): string[] | undefined {
  const segments = url.pathname.split('/').filter(Boolean).map(decodeLeniently);
  const host = url.hostname.toLowerCase().replace(/^www\./, '');
  const server = apiUrl && new URL(apiUrl).hostname.replace(/^api\./, '');
  if (['gist.github.com', 'gist.githubusercontent.com', `gist.${server}`].includes(host)) return segments;
  if (!['api.github.com', server, `api.${server}`].includes(host)) return undefined;
  const start = /^\/(gists?|api\/v3\/gists)\//.exec(url.pathname)?.[1];
  return start === undefined ? undefined : segments.slice(start.split('/').length);
}

/** The page of a gist on the GitHub that `apiUrl` belongs to. */
export function gistPageUrl(id: string, apiUrl: string): string {
  const enterprise = /^(.+)\/api\/v3$/.exec(apiUrl)?.[1];
  return enterprise ? `${enterprise}/gist/${id}` : `https://gist.github.com/${id}`;
}
