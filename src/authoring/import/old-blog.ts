import type { Fields } from '../../base/records.js';
import type { PostDate } from '../../posts/post.js';

/** A post of the old blog, as its own tool saw it. */
export interface OldPost {
  /** From the old blog's root, with forward slashes. */
  file: string;
  fields: Fields;
  date?: PostDate;
  updated?: PostDate;
  now: Date;
}

/** Where the old tool published a post. */
export interface OldAddress {
  /** Absent for a draft, which was never published. */
  path?: string;
  slug: string;
  /** Other paths that it had, or may have had where the settings are not known. */
  aliases?: string[];
  /** Why the old tool did not show it, or not to everyone. It comes over as a draft. */
  hiddenBy?: string;
  /** Keys for its entry, for what the old tool knew by other means than metadata. */
  entry?: Fields;
}

/** A blog that another tool built. */
export interface OldBlog {
  tool: ToolName;
  root: string;
  settings: Fields;
  /** Where it was served, if its settings say. */
  url?: string;
  /** Its permalink pattern, for the author to check. */
  pattern: string;
  files: string[];
  /** The folders that it served as they are, from its root. */
  staticFolders: string[];
  addressOf: (post: OldPost) => OldAddress;
}

export type ToolName = 'jekyll' | 'hugo' | 'hexo' | 'cabin';

/** Opens the blog at `root`. `pattern` replaces the permalink pattern of its settings. */
export type OpenBlog = (root: string, pattern: string | undefined) => OldBlog;
