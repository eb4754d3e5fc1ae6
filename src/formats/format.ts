import type { Root } from 'hast';
import { type Finding, Problem } from '../base/diagnostic.js';
import type { Fields } from '../base/records.js';
import type { Config } from '../config/types.js';
import type { Span } from './markdown/placeholders.js';
import type { PluginPost } from './plugin-post.js';

/** How one kind of file is read. To add one, write a module that exports `format`, and list it in `registry.ts`. */
export interface Format {
  /** Throws a `Problem` where the metadata cannot be understood. Absent for a format that holds none. */
  readMetadata?: (name: string, source: string, warn: Warn) => FileMetadata | Promise<FileMetadata>;
  /** HTML that the file's author wrote stays in `raw` nodes, which `render/` parses and sanitises. */
  toTree: (document: Document, context: FormatContext) => Root | Promise<Root>;
  /** For a format with parts that an author can hide: the file without them. The site never serves any other copy. */
  withoutHidden?: (source: string) => string | Promise<string>;
  /** For a format that can read more encodings than `decodeText` does. */
  decode?: (bytes: Uint8Array, warn: Warn) => Promise<string>;
}

/** Thrown by `toTree` for a file that it cannot read. The post is still built, with a warning and the file's source. */
export class Unreadable extends Problem {}

/** What a format's tree can ask of `render/`. */
declare module 'hast' {
  interface ElementData {
    /** A picture or a recording from within the file. The site serves it, and it becomes the element's `src`. */
    attached?: { name: string; bytes: Uint8Array };
    /** On a link that is to download the file itself. */
    isDownload?: boolean;
    /** On a heading that can be the post's title although something comes before it. */
    isTitle?: boolean;
  }
  interface RootData {
    /** One line about the file, for a post that has no prose. */
    summary?: string;
  }
}

/** Reports a warning, or a notice where the author has nothing to mend. */
export type Warn = (finding: Finding & { severity?: 'notice' }) => void;

/** The text of a file, less its front matter. */
export interface Document {
  name: string;
  text: string;
  /** The line of the file on which `text` starts. */
  firstLine: number;
  /** Why the file's bytes could not be made text. `text` is then empty. */
  fault?: Problem;
  /** For text that was made from the file, as a story's scene is: the file's line for each of its own. */
  fileLines?: number[];
}

export interface FileMetadata {
  fields: Fields;
  /** The text that gave `fields`, and the line on which it starts, so that a message can name a key's line. */
  text?: string;
  firstLine?: number;
  /** The offset in the file at which the body starts. */
  bodyStart: number;
}

export type FormatSettings = Pick<Config, 'labels' | 'markdown'> & {
  /** Parse with remark-parse alone. The output is the same either way. */
  referenceParser: boolean;
};

export interface FormatContext {
  settings: FormatSettings;
  warn: Warn;
  /** What plugins are told of the post. Absent for a reader's comment. */
  post?: PluginPost;
  /** Parses and sanitises the `raw` nodes of one part of a file, so that a tag left open there ends with that part. */
  cleanHtml: (part: Root, warn: Warn) => Promise<void>;
  /** Only the title is wanted, so a format may stop at its first heading. */
  isForTitle?: boolean;
  /** Finds the math in Markdown, where other rules than GitHub's apply. `kinds` is from `classifyCharacters`. */
  findMath?: (source: string, kinds: Uint8Array) => Span[];
}
