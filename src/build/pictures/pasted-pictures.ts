import { join } from 'node:path';
import type { Report } from '../../base/diagnostic.js';
import { type GistFile, MAX_FILE_BYTES, readGistFile } from '../../gists/gist.js';
import type { GitHubClient } from '../../github/client.js';
import { asFailure, GitHubFailure } from '../../github/failure.js';
import { kindOf } from '../../pictures/kind.js';
import { stripMetadata } from '../../pictures/metadata/strip.js';
import { DRAFTS_PASTED_FOLDER, listPasted, PASTED_FOLDER, savePasted } from '../../pictures/pasted.js';
import { rasterSize } from '../../pictures/size.js';
import type { UnfetchedPicture } from '../../render/types.js';
import type { PublishedPost } from '../../site/types.js';
import type { BuildContext } from '../context.js';

const ADD_AS_FILE = 'Paste it again, or add it to the gist as a file.';

/** Why each picture could not be had. A preview keeps its client between edits, and so does not ask again. */
const failuresByClient = new WeakMap<GitHubClient, Map<string, GitHubFailure>>();

/** The site's copies of the pictures that were pasted into its gists. Each is fetched once. */
export class PastedPictures {
  /** By uuid. */
  readonly files: Map<string, GistFile>;
  private readonly folder: string;
  private readonly client: GitHubClient;
  private readonly failures: Map<string, GitHubFailure>;

  constructor(
    private readonly root: string,
    { fetcher, drafts }: BuildContext,
  ) {
    this.folder = join(root, drafts ? DRAFTS_PASTED_FOLDER : PASTED_FOLDER);
    this.files = new Map([...(drafts ? listPasted(this.folder) : []), ...listPasted(join(root, PASTED_FOLDER))]);
    this.client = fetcher.client;
    this.failures = failuresByClient.get(this.client) ?? new Map<string, GitHubFailure>();
    failuresByClient.set(this.client, this.failures);
  }

  /** Gets the pictures that renderings lacked, and tells whether any arrived. */
  async fetch(lacking: UnfetchedPicture[], onProgress: BuildContext['onProgress']): Promise<boolean> {
    const wanted = new Map(lacking.filter(({ uuid }) => !this.failures.has(uuid)).map(({ uuid, url }) => [uuid, url]));
    if (wanted.size === 0) return false;
    const previewed = listPasted(join(this.root, DRAFTS_PASTED_FOLDER));
    const before = this.files.size;
    let done = 0;
    const keep = async ([uuid, url]: [string, string]): Promise<void> => {
      const known = previewed.get(uuid);
      const bytes = known ? readGistFile(known) : await this.download(url).catch(asFailure);
      if (bytes instanceof GitHubFailure) this.failures.set(uuid, bytes);
      else this.files.set(uuid, savePasted(this.folder, `${uuid}.${kindOf(bytes)}`, bytes));
      onProgress({ step: 'Fetching pasted pictures', done: ++done, total: wanted.size });
    };
    await Promise.all([...wanted].map(keep));
    return this.files.size > before;
  }

  reportFailures(posts: PublishedPost[], report: Report): void {
    for (const { name, body } of posts) {
      for (const { uuid, file, line } of body.unfetched ?? []) {
        const failure = this.failures.get(uuid);
        if (!failure) continue;
        const message = `A pasted picture could not be copied to the site, so it stays a link. ${failure.message}`;
        const severity = failure.kind === 'offline' ? 'notice' : 'warning';
        report({ severity, post: name, file, line, message, hint: failure.hint });
      }
    }
  }

  /** The copy is committed to a repository, so it too is without metadata. */
  private async download(url: string): Promise<Buffer> {
    const bytes = await this.client.download(url, MAX_FILE_BYTES).catch((error: unknown) => {
      const { kind, status } = asFailure(error);
      throw kind === 'refused' ? new GitHubFailure(kind, `GitHub answered with status ${status}.`, ADD_AS_FILE) : error;
    });
    if (bytes.length > MAX_FILE_BYTES) {
      throw new GitHubFailure('refused', 'It is over the limit of 10 MB.', 'Paste a smaller one.');
    }
    if (kindOf(bytes) === 'svg' || (kindOf(bytes) && rasterSize(bytes).width)) return stripMetadata(bytes);
    throw new GitHubFailure('refused', 'What GitHub sent is not a picture.', ADD_AS_FILE);
  }
}
