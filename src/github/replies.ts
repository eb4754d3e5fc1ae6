import { compareText } from '../base/order.js';
import { asFields, type Fields, isFields } from '../base/records.js';
import { GitHubFailure } from './failure.js';

// Real replies are looser than GitHub's schema, so every field is read with a fallback.

export interface RemoteFile {
  name: string;
  size: number;
  rawUrl: string;
  /** The hash in `rawUrl`. It has always been the git blob hash, but GitHub does not promise so. */
  claimedHash?: string;
  /** The content, where the reply claims to hold all of it. */
  inline?: Buffer;
}

export interface RemoteGist {
  id: string;
  description: string;
  isPublic: boolean;
  owner?: string;
  url?: string;
  createdAt?: string;
  updatedAt?: string;
  commentCount: number;
  /** False once its owner has turned comments off. A gist cached by an older release has no value. */
  commentsEnabled?: boolean;
  /** Only a reply for one gist can tell. */
  isFork: boolean;
  /** It has more files than GitHub will list. */
  truncated: boolean;
  files: RemoteFile[];
}

export interface RemoteComment {
  author?: string;
  authorUrl?: string;
  createdAt?: string;
  body: string;
}

const text = (value: unknown): string | undefined => (typeof value === 'string' && value !== '' ? value : undefined);
const webUrl = (value: unknown): string | undefined =>
  /^https?:\/\//.test(text(value) ?? '') ? text(value) : undefined;
const time = (value: unknown): string | undefined =>
  Number.isNaN(Date.parse(text(value) ?? '')) ? undefined : text(value);

function unexpected(): GitHubFailure {
  return new GitHubFailure('unreachable', 'The reply is not what the gist API sends.', 'Check github.apiUrl.');
}

/** A gist as GitHub's own lists name it: by its description, or by its first file if that is blank or only #tags. */
export function labelOf({ description, files }: RemoteGist): string {
  const words = description.trim().split(/\s+/);
  const saysNothing = words.every((word) => word === '' || word.startsWith('#'));
  return saysNothing ? (files[0]?.name ?? 'An empty gist') : words.join(' ');
}

export function readGistReply(json: unknown): RemoteGist {
  const gist = asFields(json);
  if (typeof gist.id !== 'string' && typeof gist.id !== 'number') throw unexpected();
  return {
    id: String(gist.id),
    description: text(gist.description) ?? '',
    isPublic: gist.public === true,
    owner: text(asFields(gist.owner).login) ?? text(asFields(gist.user).login),
    url: webUrl(gist.html_url),
    createdAt: time(gist.created_at),
    updatedAt: time(gist.updated_at),
    commentCount: Number(gist.comments) || 0,
    commentsEnabled: gist.comments_enabled !== false,
    isFork: isFields(gist.fork_of),
    truncated: gist.truncated === true,
    files: Object.entries(asFields(gist.files))
      .flatMap(([name, file]) => (isFields(file) ? readFile(name, file) : []))
      .sort((a, b) => compareText(a.name, b.name)),
  };
}

function readFile(name: string, file: Fields): RemoteFile {
  const rawUrl = text(file.raw_url) ?? '';
  const encoding = file.encoding === 'base64' ? 'base64' : 'utf8';
  const content =
    typeof file.content === 'string' && file.truncated !== true ? Buffer.from(file.content, encoding) : undefined;
  const size = typeof file.size === 'number' ? file.size : (content?.length ?? 0);
  return {
    name: text(file.filename) ?? name,
    size,
    rawUrl,
    claimedHash: /\/([0-9a-f]{40})\//.exec(rawUrl)?.[1],
    inline: content,
  };
}

export function readListReply(json: unknown): RemoteGist[] {
  if (!Array.isArray(json)) throw unexpected();
  return json.map(readGistReply);
}

export function readCommentsReply(json: unknown): RemoteComment[] {
  if (!Array.isArray(json)) throw unexpected();
  return json.map(asFields).map((comment) => ({
    author: text(asFields(comment.user).login),
    authorUrl: webUrl(asFields(comment.user).html_url),
    createdAt: time(comment.created_at),
    body: text(comment.body) ?? '',
  }));
}
