import { decodeText } from '../base/decode.js';
import type { ReadFile } from '../gists/gist.js';
import type { Post } from '../posts/post.js';

/** What a remark or rehype plugin finds in `file.data.post`. */
export interface PluginPost {
  /** Every key of the post's metadata, as it was written. */
  metadata: Record<string, unknown>;
  files: PluginFile[];
}

export interface PluginFile {
  name: string;
  /** Gives `undefined` for a file that is not text. */
  text(): string | undefined;
}

declare module 'vfile' {
  interface DataMap {
    post: PluginPost;
  }
}

export function describeForPlugins({ metadata, gist }: Post, read: ReadFile): PluginPost {
  return {
    metadata: { ...metadata.fields },
    files: gist.files.map((file) => ({ name: file.name, text: () => decodeText(read(file)) })),
  };
}
