import type { OldBlog, OldPost } from '../old-blog.js';

/** What is known of the old blog while one post's template tags and links are converted. */
export interface PostContext {
  blog: OldBlog;
  post: OldPost;
  /** The part of the old blog's sub-path that its URLs keep in the new site. */
  subPath: string;
  /** The URL path of the post that an old tag names by its file. */
  linkTo: (name: string) => { path: string; title: string } | undefined;
}
