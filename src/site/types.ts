import type { Placement, Post } from '../posts/post.js';
import type { Body, RenderedComment } from '../render/types.js';

/** A post with its URL and its body. */
export interface PublishedPost extends Post {
  /** Names it in a message. */
  name: string;
  /** Changes whenever anything else here does. */
  stamp: string;
  placement: Placement;
  body: Body;
  comments: RenderedComment[];
}

export interface OutputFile {
  /** From the output folder, with forward slashes, not percent-encoded. */
  file: string;
  /** Names what made it, for the message about a clash. */
  source: string;
  /** While this, the config and the theme stay the same, so does the content. Without one it is always made. */
  stamp?: string;
  /** It gives way to a post or a file of `public/` at the same path, which the site may have had before this existed. */
  isReplaceable?: boolean;
  /** Made on demand, so that a preview renders only what is asked for, and a large site need not fit in memory. */
  content: () => string | Uint8Array;
}

/** A file of the theme: the built-in one, or the site's own of that name. */
export interface ThemeFile {
  /** Where the author would find it, for messages. */
  label: string;
  text: string;
}

/** By path within `templates/`, such as `post.hbs` or `partials/head.hbs`. */
export type Theme = Map<string, ThemeFile>;
