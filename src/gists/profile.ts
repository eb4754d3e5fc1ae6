import { Snapshot } from '../base/snapshot.js';
import { PUBLIC_API } from '../config/gist-url.js';
import type { Config } from '../config/types.js';
import { asFailure, type GitHubFailure } from '../github/failure.js';
import { readProfileReply, type RemoteProfile } from '../github/profile.js';
import { MAX_FILE_BYTES } from './gist.js';
import type { GistSource } from './source.js';

const DAY_MS = 24 * 60 * 60 * 1000;

interface CachedProfile {
  profile?: RemoteProfile;
  avatar?: Buffer;
  /** GitHub has no such user. */
  isMissing?: boolean;
  etag?: string;
  checkedAt: number;
}

export interface LoadedProfile extends Pick<CachedProfile, 'profile' | 'avatar' | 'isMissing'> {
  /** Why there is no profile, or no avatar. */
  failure?: GitHubFailure;
}

/** The profile of `github.user`. Once GitHub has answered, it is asked at most once a day. */
export async function loadProfile({ client, now }: GistSource, { root, github }: Config): Promise<LoadedProfile> {
  const { user = '', apiUrl } = github;
  const snapshot = new Snapshot<CachedProfile>(root, 'profile', `${apiUrl} ${user.toLowerCase()}`);
  const cached = snapshot.read();
  const known: CachedProfile = { ...cached, checkedAt: cached?.checkedAt ?? now.getTime() };
  const isDue = !cached || (Math.abs(now.getTime() - cached.checkedAt) >= DAY_MS && client.spareRequests > 0);
  let isAvatarDue = !known.avatar;
  if (isDue) {
    known.checkedAt = now.getTime();
    try {
      const { json, etag } = await client.get(`/users/${encodeURIComponent(user)}`, cached?.etag);
      // A new avatar has the old one's URL, so it is fetched whenever anything in the profile has changed.
      isAvatarDue ||= json !== undefined;
      if (json !== undefined) Object.assign(known, { profile: readProfileReply(json), etag });
      known.isMissing = false;
    } catch (error) {
      const failure = asFailure(error);
      if (!cached && failure.kind !== 'missing') return { failure };
      known.isMissing ||= failure.kind === 'missing';
    }
  }

  const url = known.profile?.avatarUrl;
  // A site that is set up for another server never calls on github.com's hosts.
  const mayDownload = apiUrl === PUBLIC_API || !URL.parse(url ?? '')?.hostname.endsWith('.githubusercontent.com');
  let failure: GitHubFailure | undefined;
  try {
    if (url && isAvatarDue && mayDownload) known.avatar = await client.download(url, MAX_FILE_BYTES);
  } catch (error) {
    failure = asFailure(error);
    // Without the ETag, the next look at the profile fetches the avatar too.
    known.etag = undefined;
  }
  if (isDue || known.avatar !== cached?.avatar) snapshot.write(known);
  return { ...known, failure: known.avatar ? undefined : failure };
}
