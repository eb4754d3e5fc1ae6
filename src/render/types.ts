import type { Report } from '../base/diagnostic.js';
import type { Config } from '../config/types.js';
import type { FormatSettings } from '../formats/format.js';
import type { GistFile, ReadFile } from '../gists/gist.js';
import type { Wanted } from '../gists/source.js';
import type { Lookups } from './lookups.js';

export type RenderSettings = FormatSettings &
  Pick<Config, 'url' | 'basePath' | 'html'> & {
    apiUrl: string;
    /** The ids that the templates use, which a post's own must avoid. */
    reservedIds: string[];
  };

export interface RenderContext {
  settings: RenderSettings;
  lookups: Lookups;
  read: ReadFile;
  report: Report;
  /** Fetches embeds that a plugin added, and that therefore were not known before rendering. */
  fetchEmbeds?: (embeds: Wanted[]) => Promise<void>;
}

/** A file that a post shows or offers. */
export interface Asset {
  /** It does not change with the file's content, nor with the post's title or slug. */
  path: string;
  /** Identifies the file within its post, whatever its content. For the post's own files it is the name in the gist. */
  name: string;
  file: GistFile;
  /** The `/assets/<hash>/<name>` path that version 0.1 gave this content. */
  hashedPath: string;
  /** The widths of its resized copies, in rising order. */
  widths?: number[];
}

/** A picture that was pasted into GitHub's editor, and of which the site has no copy. */
export interface UnfetchedPicture {
  uuid: string;
  url: string;
  file?: string;
  line?: number;
}

export interface Heading {
  id: string;
  text: string;
  /** From 2 to 6. */
  level: number;
}

/** A link, or the source of an image, that stays within the site. */
export interface InternalLink {
  href: string;
  file?: string;
  line?: number;
}

/** Plain data, so that it can be cached and sent between threads. Its URLs are encoded, and have the site's sub-path. */
export interface Body {
  title: string;
  html: string;
  /** Plain text: the metadata's summary, else what precedes `<!--more-->`, else the opening words. */
  summary: string;
  readingMinutes: number;
  headings: Heading[];
  /** Every `id` and anchor name in `html`. */
  ids: string[];
  links: InternalLink[];
  assets: Asset[];
  /** Absent where there are none. */
  unfetched?: UnfetchedPicture[];
  cover?: { url: string; width?: number; height?: number };
  stylesheet?: string;
  script?: string;
}

export interface RenderedComment {
  author?: string;
  authorUrl?: string;
  createdAt?: string;
  html: string;
}
