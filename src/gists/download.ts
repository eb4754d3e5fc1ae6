import { blobHash } from '../base/hash.js';
import { quote } from '../base/wording.js';
import type { GitHubClient } from '../github/client.js';
import { asFailure, GitHubFailure } from '../github/failure.js';
import type { RemoteFile, RemoteGist } from '../github/replies.js';
import type { CachedGist, GistCache } from './cache.js';
import { MAX_FILE_BYTES } from './gist.js';

/** Brings the files of gists into the cache. Nothing is stored that cannot be shown to be whole. */
export class Downloader {
  private readonly downloads = new Map<string, Promise<string | Buffer | GitHubFailure>>();

  constructor(
    private readonly client: GitHubClient,
    private readonly cache: GistCache,
  ) {}

  /** Gives each file's blob hash, or throws the first failure once every file has had its chance. */
  async storeFiles(remote: RemoteGist, earlier: CachedGist | undefined): Promise<string[]> {
    const results = await Promise.all(remote.files.map((file) => this.store(file, remote, earlier)));
    // If the API and the raw host agree on one file against its URL, then these URLs hold some other kind of hash.
    const hashIsNoProof = remote.files.some(({ inline }, index) => {
      const result = results[index];
      return result instanceof Buffer && inline?.equals(result);
    });
    const stored = remote.files.map((file, index) => {
      const result = results[index];
      if (typeof result === 'string') return result;
      if (result instanceof Buffer && result.length === file.size && (hashIsNoProof || !file.claimedHash)) {
        return this.cache.addBlob(result);
      }
      if (file.inline && isLossless(file.inline)) return this.cache.addBlob(file.inline);
      if (result instanceof GitHubFailure) return result;
      const message = `The download of ${quote(file.name)} is not the file that GitHub lists: its hash or size differs.`;
      return new GitHubFailure('unreachable', message, 'A proxy or portal may be in the way. Try again.');
    });
    const failure = stored.find((result) => result instanceof GitHubFailure);
    if (failure) throw failure;
    return stored.filter((result) => typeof result === 'string');
  }

  /** Gives the hash of a stored file, or the bytes of a download that nothing has proved yet. */
  private async store(file: RemoteFile, remote: RemoteGist, earlier: CachedGist | undefined) {
    const { claimedHash, inline, rawUrl } = file;
    if (claimedHash && this.cache.hasBlob(claimedHash)) return claimedHash;
    if (inline && (claimedHash ? blobHash(inline) === claimedHash : isLossless(inline)))
      return this.cache.addBlob(inline);
    const position = earlier?.remote.files.findIndex((old) => old.rawUrl === rawUrl && old.size === file.size) ?? -1;
    const known = earlier?.hashes[position];
    const unchanged = claimedHash !== undefined || earlier?.remote.updatedAt === remote.updatedAt;
    if (known && unchanged && !inline && this.cache.hasBlob(known)) return known;
    const key = claimedHash ? `${claimedHash} ${file.size}` : rawUrl;
    // Two gists can hold the same file.
    const running = this.downloads.get(key);
    const shared = running && (await running);
    if (typeof shared === 'string') return shared;
    const download = this.download(file).finally(() => this.downloads.delete(key));
    this.downloads.set(key, download);
    return download;
  }

  private async download({ rawUrl, claimedHash }: RemoteFile): Promise<string | Buffer | GitHubFailure> {
    const bytes = await this.client.download(rawUrl, MAX_FILE_BYTES).catch(asFailure);
    return bytes instanceof Buffer && blobHash(bytes) === claimedHash ? this.cache.addBlob(bytes) : bytes;
  }
}

/** The API can mangle binary content that it sends as text, which leaves replacement characters behind. */
function isLossless(inline: Buffer): boolean {
  return !inline.includes('\uFFFD');
}
