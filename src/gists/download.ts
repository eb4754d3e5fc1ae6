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
  /** Whether the hash in a file's URL has ever turned out to be that of its content. */
  private hasSeenRightHash = false;
  /** Whether it has ever differed from the hash of content that the API itself gave. */
  private hasSeenWrongHash = false;

  constructor(
    private readonly client: GitHubClient,
    private readonly cache: GistCache,
  ) {}

  /** Gives each file's blob hash, or throws the first failure once every file has been tried. */
  async storeFiles(remote: RemoteGist, earlier: CachedGist | undefined): Promise<string[]> {
    const results = await Promise.all(remote.files.map((file) => this.store(file, remote, earlier)));
    // Where the URLs hold some other kind of hash, a download's size is all that there is to go by.
    const hashIsNoProof = (this.hasSeenWrongHash && !this.hasSeenRightHash) || shareHashes(remote.files);
    const stored = remote.files.map((file, index) => {
      const result = results[index];
      if (typeof result === 'string') return result;
      if (result instanceof Buffer && result.length === file.size && (hashIsNoProof || !file.claimedHash)) {
        return this.cache.addBlob(result);
      }
      // The content in the API's reply will do if it looks whole, or if the download has the same bytes.
      const isConfirmed = result instanceof Buffer && file.inline?.equals(result);
      if (file.inline && (isConfirmed || isLossless(file.inline, file.size))) return this.cache.addBlob(file.inline);
      return explainFailure(file, result instanceof GitHubFailure ? result : undefined);
    });
    const failure = stored.find((result) => result instanceof GitHubFailure);
    if (failure) throw failure;
    return stored.filter((result) => typeof result === 'string');
  }

  /** Gives the hash of a file that was stored, the bytes of a download that no hash confirms, or a failure. */
  private async store(file: RemoteFile, remote: RemoteGist, earlier: CachedGist | undefined) {
    const { claimedHash, inline, rawUrl } = file;
    if (claimedHash && (this.cache.hasBlob(claimedHash) || this.storeIfHashMatches(inline, claimedHash))) {
      this.hasSeenRightHash = true;
      return claimedHash;
    }
    if (inline && isLossless(inline, file.size)) {
      if (!claimedHash) return this.cache.addBlob(inline);
      this.hasSeenWrongHash = true;
    }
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
    return claimedHash && bytes instanceof Buffer && this.storeIfHashMatches(bytes, claimedHash) ? claimedHash : bytes;
  }

  private storeIfHashMatches(bytes: Buffer | undefined, hash: string): boolean {
    if (!bytes || blobHash(bytes) !== hash) return false;
    this.cache.addBlob(bytes);
    this.hasSeenRightHash = true;
    return true;
  }
}

/** Whether files of different sizes have one hash in their URLs, which then cannot be a blob hash. */
function shareHashes(files: RemoteFile[]): boolean {
  const sizes = new Map(files.map(({ claimedHash, size }) => [claimedHash, size]));
  return files.some(({ claimedHash, size }) => claimedHash && sizes.get(claimedHash) !== size);
}

function explainFailure({ name }: RemoteFile, failure: GitHubFailure | undefined): GitHubFailure {
  if (!failure) {
    const message = `The download of ${quote(name)} is not the file that GitHub lists: its hash or size differs.`;
    return new GitHubFailure('unreachable', message, 'A proxy or portal may be in the way. Try again.');
  }
  // An outage is no one file's fault, and one message should do for all that it touches.
  if (failure.kind !== 'refused') return failure;
  return new GitHubFailure('refused', `${quote(name)} could not be downloaded. ${failure.message}`, failure.hint);
}

/** The API can mangle binary content that it sends as text, which leaves replacement characters behind. */
function isLossless(inline: Buffer, size: number): boolean {
  return inline.length === size && !inline.includes('\uFFFD');
}
