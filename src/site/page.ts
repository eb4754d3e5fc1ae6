import { fingerprint } from '../base/hash.js';
import type { Language } from './language.js';
import type { LanguageLink } from './language-links.js';
import type { PreviewImage } from './preview-image.js';
import type { PublishedPost } from './types.js';

/** What the layout needs to know of a page. These names are public. */
export interface PageView extends Partial<Language> {
  /** Absent on the home page. */
  title?: string;
  description?: string;
  canonicalUrl?: string;
  isHome?: boolean;
  isArticle?: boolean;
  noIndex?: boolean;
  image?: PreviewImage;
  /** This page in each of its languages, the original first. Empty if it has only one. */
  languages?: LanguageLink[];
  structuredData?: object;
  stylesheet?: string;
  script?: string;
}

export interface Page {
  path: string;
  source: string;
  template: string;
  /** For a page of a translated edition: the language of its labels, dates and navigation. */
  language?: string;
  /** Changes whenever its variables do. */
  stamp?: string;
  /** Gives way to a post or a file of `public/` at the same path. */
  isReplaceable?: boolean;
  /** A template that is a whole document by itself. */
  withoutLayout?: boolean;
  variables: () => { page: PageView } & Record<string, unknown>;
}

/** For a file that shows nothing but these posts and `detail`. */
export function stampOf(detail: unknown, posts: (PublishedPost | undefined)[]): string {
  return fingerprint([detail, posts.map((post) => post?.stamp)]);
}
