import { sha256 } from '../../base/hash.js';
import { quote } from '../../base/wording.js';
import type { Config } from '../../config/types.js';
import { loadProfile } from '../../gists/profile.js';
import { type Avatar, isRaster, resizeAvatar, unresizedAvatar } from '../../pictures/avatar.js';
import type { PictureCache } from '../../pictures/cache.js';
import { kindOf } from '../../pictures/kind.js';
import { rasterSize } from '../../pictures/size.js';
import type { Profile } from '../../site/identity.js';
import type { OutputFile } from '../../site/types.js';
import type { BuildContext } from '../context.js';

export interface SiteProfile {
  profile?: Profile;
  files: OutputFile[];
  /** The avatar, for cards. */
  face?: Buffer;
}

/** The profile with its pictures. An outage is only a notice, so that it fails no build, even under `--strict`. */
export async function siteProfile(
  config: Config,
  cache: PictureCache,
  { fetcher, report }: BuildContext,
): Promise<SiteProfile> {
  const { profile: remote, avatar: source, failure, isMissing } = await loadProfile(fetcher.source, config);
  if (isMissing) {
    const message = `GitHub has no user ${quote(config.github.user)}, so the profile could not be read.`;
    report({ severity: 'warning', message, hint: 'Correct github.user in site.config.ts.' });
  }
  const lack = (what: string, reason: string): void =>
    report({ severity: 'notice', message: `The site is built without your ${what}. ${reason}` });
  if (failure) lack(remote ? 'avatar' : 'GitHub profile', failure.message);
  if (!remote) return { files: [] };

  const withoutScheme = (url: string): string => url.replace(/^https?:\/\/(?:www\.)?|\/$/g, '').toLowerCase();
  const links = remote.links.filter(({ href }) => withoutScheme(href) !== withoutScheme(config.url));
  const profile: Profile = { name: remote.name, bio: remote.bio, links };
  const avatar = source && (await avatarOf(source, cache));
  if (avatar === 'damaged') lack('avatar', 'What GitHub sent is not a picture.');
  if (!avatar || avatar === 'damaged') return { profile, files: [] };

  const { picture, icon } = avatar;
  const pictureFile = fileOf('avatar', picture);
  const iconFile = fileOf('icon', icon);
  const { width = 0, height = 0 } = rasterSize(picture);
  return {
    profile: {
      ...profile,
      avatar: { path: `/${pictureFile.file}`, width, height },
      icon: { path: `/${iconFile.file}` },
    },
    files: [pictureFile, iconFile],
    face: picture,
  };
}

async function avatarOf(source: Buffer, cache: PictureCache): Promise<Avatar | 'damaged'> {
  if (!isRaster(source)) return 'damaged';
  const resized = await cache.get(['avatar', sha256(source)], () => resizeAvatar(source));
  return resized?.value ?? unresizedAvatar(source);
}

function fileOf(name: string, bytes: Buffer): OutputFile {
  const file = `files/profile/${name}.${kindOf(bytes)}`;
  return { file, source: 'the GitHub profile', stamp: sha256(bytes), isReplaceable: true, content: () => bytes };
}
