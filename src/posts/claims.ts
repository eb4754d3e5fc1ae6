import type { Config } from '../config/types.js';
import { foldPath, outputFileOf } from '../config/url-path.js';

export interface Claim {
  path: string;
  /** The key of the post that has it. The site itself has none. */
  key?: string;
  /** Names the holder in a message. */
  holder: string;
}

const SITE_FILES =
  /^(index\.html|404\.html|(feed\.xml|rss\.xml|feed\.json|sitemap\.xml|robots\.txt|_redirects|tags|pagefind)\/.*|(archive|page\/\d+)\/index\.html)$/;

/** Who has each path. Two paths that some file system would take for one file are one here. */
export class Claims {
  private readonly claims = new Map<string, Claim>();

  constructor(
    private readonly config: Pick<Config, 'search'>,
    publicFiles: string[],
  ) {
    for (const file of publicFiles) this.claims.set(foldPath(file), { path: `/${file}`, holder: `public/${file}` });
  }

  holderOf(path: string): Claim | undefined {
    const file = foldPath(outputFileOf(path));
    const isReserved = SITE_FILES.test(file) || (this.config.search && file === 'search/index.html');
    return isReserved ? { path, holder: 'the site itself' } : this.claims.get(file);
  }

  add(claim: Claim): void {
    this.claims.set(foldPath(outputFileOf(claim.path)), claim);
  }
}
