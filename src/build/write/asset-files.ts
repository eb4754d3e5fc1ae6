import { extname } from 'node:path';
import { readGistFile } from '../../gists/gist.js';
import { stripMetadata } from '../../pictures/metadata/strip.js';
import { hasHarmlessEnding, resizedPathOf } from '../../render/files/addresses.js';
import type { OutputFile } from '../../site/types.js';
import type { PostFileAddress } from '../lock/update-lock.js';
import type { ResizedPicture, ResizedPictures } from '../pictures/resize-pictures.js';
import type { Secrets } from '../secrets.js';

/** The posts' files, each at its present address and at every one that an earlier build gave it. */
export function assetFiles(addresses: PostFileAddress[], resized: ResizedPictures, secrets: Secrets): OutputFile[] {
  // Version 0.1 gave equal files of two posts one path. It stays with a post whose file is still the same.
  const rank = ({ path, asset }: PostFileAddress): number => Number(path !== asset.hashedPath);
  return addresses
    .filter(isSafe)
    .sort((a, b) => rank(a) - rank(b))
    .flatMap((address) => filesAt(address, resized.get(address.asset.file.hash), secrets));
}

/** An SVG that has gained a script is served under another ending, and must not be served under its old one. */
function isSafe({ path, asset }: PostFileAddress): boolean {
  return hasHarmlessEnding(path) || extname(path).toLowerCase() === extname(asset.path).toLowerCase();
}

function filesAt(
  { asset, path, widths, source }: PostFileAddress,
  picture: ResizedPicture | undefined,
  secrets: Secrets,
): OutputFile[] {
  const content = (): Buffer =>
    picture?.upright?.() ?? secrets.scrubBytes(stripMetadata(readGistFile(asset.file), asset.file.name));
  const stamp = `${asset.file.hash} ${picture?.widths.join()} ${Boolean(picture?.upright)}`;
  const whole = { file: path.slice(1), source, stamp, isReplaceable: path !== asset.path, content };
  const copies = widths.map((width) => ({
    ...whole,
    file: resizedPathOf(path, width).slice(1),
    // The picture may have replaced a larger one, and have no copy. A browser goes by the bytes, not by the ending.
    content: () => picture?.copyFor(width) ?? content(),
  }));
  return [whole, ...copies];
}
