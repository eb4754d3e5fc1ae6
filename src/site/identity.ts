import type { Config } from '../config/types.js';
import { hrefOf } from '../config/url-path.js';
import type { PublishedPost } from './types.js';
import { hrefOfTyped, webUrl } from './urls.js';

/** What the site takes from the GitHub profile of `github.user`. Its pictures are files of the site. */
export interface Profile {
  name?: string;
  bio?: string;
  links: { label: string; href: string }[];
  avatar?: { path: string; width: number; height: number };
  icon?: { path: string };
}

/** Whose blog it is, as templates see it. These names are public. */
export interface IdentityView {
  author?: Config['author'];
  /** Only with `profile: true`. */
  profile?: { name?: string; bio?: string; avatar?: { url: string; width: number; height: number } };
  links: { label: string; url: string }[];
  icons: { rel: string; url: string }[];
}

const ICONS = ['favicon.ico', 'favicon.png', 'favicon.svg', 'apple-touch-icon.png'];

/** `author` and `links` in the config, and icons in `public/`, win over the profile's. */
export function identityOf(config: Config, profile: Profile | undefined, publicFiles: string[]): IdentityView {
  const author = config.author ?? (profile?.name ? { name: profile.name } : undefined);
  const { bio, avatar } = profile ?? {};
  return {
    author,
    profile: profile && {
      name: author?.name,
      bio,
      avatar: avatar && { url: hrefOf(avatar.path, config), width: avatar.width, height: avatar.height },
    },
    links: linksOf(config, profile),
    icons: iconsOf(config, profile, publicFiles),
  };
}

function linksOf(config: Config, profile: Profile | undefined): IdentityView['links'] {
  if (config.links.length > 0) {
    return config.links.map(({ label, href }) => ({ label, url: hrefOfTyped(href, config) }));
  }
  return (profile?.links ?? []).flatMap(({ label, href }) => (webUrl(href) ? { label, url: href } : []));
}

function iconsOf(config: Config, profile: Profile | undefined, publicFiles: string[]): IdentityView['icons'] {
  const own = ICONS.filter((file) => publicFiles.includes(file)).map((file) => ({
    rel: file.startsWith('favicon') ? 'icon' : 'apple-touch-icon',
    url: hrefOf(`/${file}`, config),
  }));
  if (own.some(({ rel }) => rel === 'icon')) return own;
  // A page that names no icon makes the browser ask the host for /favicon.ico.
  if (!profile?.icon) return [...own, { rel: 'icon', url: 'data:,' }];
  const url = hrefOf(profile.icon.path, config);
  return [{ rel: 'icon', url }, own[0] ?? { rel: 'apple-touch-icon', url }];
}

/** Signs the user's own posts with the profile's name in place of the login. Other people's gists keep their owner's. */
export function signWithProfile(posts: PublishedPost[], config: Config, profile: Profile | undefined): PublishedPost[] {
  const name = config.author ? undefined : profile?.name;
  if (!name) return posts;
  const isOwn = ({ gist: { owner } }: PublishedPost) =>
    !owner || owner.toLowerCase() === config.github.user?.toLowerCase();
  return posts.map((post) =>
    post.metadata.authors.length === 0 && isOwn(post)
      ? { ...post, stamp: post.stamp + name, metadata: { ...post.metadata, authors: [{ name }] } }
      : post,
  );
}
