import type { Fields } from '../../base/records.js';
import type { PostDate } from '../../posts/post.js';

export type ToolName = 'jekyll' | 'hugo' | 'hexo' | 'cabin' | 'zola' | 'eleventy' | 'astro' | 'unknown';

/** Whose template tags and Markdown extensions the posts use. */
export type Dialect = 'jekyll' | 'hugo' | 'hexo' | 'zola' | 'eleventy' | 'plain';

/** A post of the old blog, as its own tool saw it. */
export interface OldPost {
  /** From the old blog's root, with forward slashes. */
  file: string;
  fields: Fields;
  date?: PostDate;
  updated?: PostDate;
  now: Date;
}

/** Where the old tool's settings put a post. Paths are without the old blog's sub-path. */
export interface OldAddress {
  /** Absent for a draft, which was never published. */
  path?: string;
  slug: string;
  /** Its old paths, where the tool reads them in a way of its own. Otherwise its metadata gives them. */
  aliases?: string[];
  /** Paths that it may have had instead, where the settings leave more than one possible. */
  alternatives?: string[];
  /** Its permalink starts with the old blog's sub-path, which the tool then wrote twice. */
  repeatsSubPath?: boolean;
  /** Why `path` may well be wrong. It completes the sentence "The URL is a guess, because…". */
  doubt?: string;
  /** Why the old tool did not show it, or not to everyone. It comes over as a draft. */
  hiddenBy?: string;
  /** Keys for its entry, for what the old tool knew by other means than metadata. */
  entryKeys?: Fields;
}

/** Where the old blog had a tag's page or feed. */
export interface TagAddress {
  path: string;
  tag: string;
}

/** A blog that another tool built. Its files and folders are from its root. */
export interface OldBlog {
  tool: ToolName;
  dialect: Dialect;
  root: string;
  settings: Fields;
  /** Where it was served, as far as its settings say: a URL, or only a sub-path. */
  url?: string;
  /** Its `url` ends with its sub-path and `baseurl` names that again, so the links that it wrote have it twice. */
  linksRepeatSubPath?: boolean;
  /** Its permalink pattern, for the author to check. */
  pattern: string;
  /** Why any of its URLs may well be wrong. */
  doubt?: string;
  files: string[];
  /** Files that may be posts too, but are not named or placed as the others are. */
  passedOver?: string[];
  /** Pages beside the posts that are not among `files`, because only the old theme or its scripts can show them. */
  skippedPages?: string[];
  /** The folders that it served as they are. */
  staticFolders: string[];
  /** A file beside a post was served below the post's URL. */
  servesFilesBesidePosts?: boolean;
  /** The folder that `@/` or `~/` stands for at the start of a picture's path. */
  importRoot?: string;
  /** It showed a single line break in a paragraph as one. */
  breaksLines?: boolean;
  /** Where the tool writes the site. */
  builtFolders: string[];
  /** The paths of the feeds that its settings ask for. */
  feeds: string[];
  /** Rewrites front matter that only this tool could read. */
  tidy?: (source: string) => string;
  addressOf: (post: OldPost) => OldAddress;
  /** The path of a page that is no post, for a link that names its source. */
  pathOfPage?: (file: string) => string | undefined;
  tagPagesOf?: (post: OldPost) => TagAddress[];
}

/** Opens the blog at `root`. `pattern` replaces the permalink pattern of its settings. */
export type OpenBlog = (root: string, pattern: string | undefined) => OldBlog;
