/** A page that the old tool published. */
export interface OldPage {
  /** Decoded, and without the old blog's sub-path. It ends as it did there: in `/`, in `.html`, or in neither. */
  path: string;
  /** The texts that may be its title. A sitemap gives none. */
  titles: string[];
  /** When it was published, as the site wrote it. */
  date?: string;
  feedId?: string;
  /** The path that it sends readers on to, where it is only a redirect. */
  redirectsTo?: string;
  /** A sitemap or feed links to it. */
  isLinked?: boolean;
}

export interface OldFeed {
  /** Unknown for a saved file that does not give its own address. */
  path?: string;
  /** An Atom feed's own id. */
  id?: string;
  /** The paths of its entries. */
  entries: string[];
}

/** What the old tool really published, as far as a built folder, a sitemap or a feed shows it. */
export interface OldSite {
  /** The folder, file or URL, for messages. */
  name: string;
  /** Where it was served, with its sub-path. */
  url?: string;
  pages: OldPage[];
  /** The paths of what it served beside its pages, such as pictures and downloads. */
  files: string[];
  /** The main feed first. */
  feeds: OldFeed[];
  /** False where only feeds were read, as they hold just the latest posts. */
  isComplete: boolean;
  /** The built folder, which also has the pictures. */
  folder?: string;
  /** Downloads pages that only a sitemap names, to add their titles and dates. */
  readPages?: (pages: OldPage[]) => Promise<void>;
}
