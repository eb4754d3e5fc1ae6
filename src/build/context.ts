import type { Report } from '../base/diagnostic.js';
import type { Progress } from '../base/progress.js';
import type { Fetcher } from '../gists/fetcher.js';
import type { SearchIndex } from '../output/search-index.js';
import type { Renderer } from './render/renderer.js';

/** The options of a build, and its two ways to get work done: asking GitHub, and rendering. Each has a cache. */
export interface BuildContext {
  fetcher: Fetcher;
  renderer: Renderer;
  /** Absent with `search: false`, and in a preview, which indexes on demand. */
  search?: SearchIndex;
  now: Date;
  /** Also build drafts and future posts. */
  drafts: boolean;
  /** A faulty post keeps its published version, or is left out. */
  keepGoing?: boolean;
  report: Report;
  onProgress: (progress: Progress) => void;
}
