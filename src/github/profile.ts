import { isFields } from '../base/records.js';
import { GitHubFailure } from './failure.js';

export interface RemoteProfile {
  name?: string;
  bio?: string;
  avatarUrl?: string;
  links: { label: string; href: string }[];
}

/** Reads the reply to `GET /users/{user}`, in which any field may be null or empty. */
export function readProfileReply(json: unknown): RemoteProfile {
  if (!isFields(json) || Array.isArray(json)) throw new GitHubFailure('refused', 'GitHub sent no profile.');
  const text = (key: string): string | undefined =>
    (typeof json[key] === 'string' && json[key].replace(/\s+/g, ' ').trim()) || undefined;
  const website = webAddress(text('blog'));
  const page = webAddress(text('html_url'));
  const handle = /^@?(\w+)$/.exec(text('twitter_username') ?? '')?.[1];
  const links = [
    website && { label: website.host.replace(/^www\./, ''), href: website.href },
    page && { label: 'GitHub', href: page.href },
    handle ? { label: 'X', href: `https://x.com/${handle}` } : undefined,
  ];
  return {
    name: text('name') ?? text('login'),
    bio: text('bio'),
    avatarUrl: text('avatar_url'),
    links: links.filter((link) => link !== undefined),
  };
}

/** A profile's website is free text. It often has no scheme, and may be an email address or a remark. */
function webAddress(text = ''): URL | undefined {
  const url = /\s/.test(text) ? null : URL.parse(/^https?:\/\//i.test(text) ? text : `https://${text}`);
  return url && !url.username && /\w\.\w/.test(url.hostname) ? url : undefined;
}
