import type { Config } from '../config/types.js';
import { foldPath, outputFileOf, parentFolders } from '../config/url-path.js';

export interface Claim {
  path: string;
  /** The key of the post that has it. The site itself has none. */
  key?: string;
  /** Names the holder in a message. */
  holder: string;
}

const SITE_FILES =
  /^((index\.html|404\.html)(\/.*)?|(feed\.xml|rss\.xml|feed\.json|sitemap\.xml|robots\.txt|_redirects|tags|pagefind)\/.*|(archive|page\/\d+)\/index\.html)$/;

/** Below the theme's files and those of a post, whose names hold a hash. */
const HASHED_FILES = /^(assets\/[^/]+\.[\da-f]{10}\.(css|js)|files\/[\da-f]{12})\//;

/** Who has each path. Two paths that could not both be files on every system are one here. */
export class Claims {
  private readonly files = new Map<string, Claim>();
  private readonly folders = new Map<string, Claim>();

  constructor(
    private readonly config: Pick<Config, 'search'>,
    publicFiles: string[],
  ) {
    for (const file of publicFiles) this.add({ path: `/${file}`, holder: `public/${file}` });
  }

  holderOf(path: string): Claim | undefined {
    const file = foldPath(outputFileOf(path));
    const isReserved =
      SITE_FILES.test(file) || HASHED_FILES.test(file) || (this.config.search && file === 'search/index.html');
    if (isReserved) return { path, holder: 'the site itself' };
    const blockers = [file, ...parentFolders(file)].map((name) => this.files.get(name));
    return blockers.find(Boolean) ?? this.folders.get(file);
  }

  add(claim: Claim): void {
    const file = foldPath(outputFileOf(claim.path));
    this.files.set(file, claim);
    for (const folder of parentFolders(file)) this.folders.set(folder, claim);
  }
}
