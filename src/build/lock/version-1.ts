import { basename } from 'node:path';
import { readManifest } from '../../output/manifest.js';
import type { Asset } from '../../render/types.js';
import { servedAs } from '../../urls/file-paths.js';
import type { SiteFiles } from '../site-files.js';

// A version 1 lock has only the posts' own URLs. These find the others that gistblog 0.1 gave out, so that they last.

export interface Version1Output {
  /** Such as `/assets/<hash>/<name>`. */
  files: string[];
  tagPages: string[];
  indexPages: string[];
}

/** The paths in the output folder, if gistblog 0.1 was the last to build the site. Otherwise there are none. */
export function readVersion1Output({ config, lock, siteRecord }: SiteFiles): Version1Output {
  const isFirstBuild = !siteRecord.feedOrigin && [...lock.values()].some(({ fromVersion1 }) => fromVersion1);
  const output = isFirstBuild ? readManifest(config.outDir, () => {}) : [];
  const matching = (pattern: RegExp): string[] => output.flatMap((file) => pattern.exec(`/${file}`)?.[1] ?? []);
  return {
    files: matching(/^(\/assets\/[\da-f]{10}\/.*)$/),
    tagPages: matching(/^(\/tags\/[^/]+\/)feed\.xml$/),
    indexPages: matching(/^(\/page\/\d+\/)index\.html$/),
  };
}

/**
 * The paths that 0.1 gave one post's files, as a record's `served` has them. A path holds a hash of the content, so
 * that of a file which has changed since is found by its name, unless another of the site's files has that name.
 */
export function version1FilePaths(own: Asset[], all: Asset[], output: Version1Output): Record<string, string> {
  const paths = own.flatMap((asset) => {
    const name = basename(asset.hashedPath);
    const isOnlyOne = (): boolean =>
      all.every((other) => other.path === asset.path || basename(other.hashedPath) !== name);
    const earlier = output.files.filter((path) => basename(path) === name && isOnlyOne());
    return [asset.hashedPath, ...earlier].map((path) => [path, servedAs(asset)] as const);
  });
  return Object.fromEntries(paths);
}
