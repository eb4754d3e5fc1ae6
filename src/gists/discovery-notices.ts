import type { Diagnostic, Report } from '../base/diagnostic.js';
import { describeEntry, entryKey } from '../config/entries.js';
import type { Lock } from '../config/lock.js';
import { labelOf, type RemoteGist } from '../github/replies.js';
import { editUrlOf, withoutFiles } from './gist.js';
import { markersOf } from './markers.js';
import { findNearMiss, NEAR_MISS_HINT } from './near-miss.js';
import type { GistSource } from './source.js';

/** Tells the author why a post leaves the site, and of each gist whose marker looks mistyped. */
export class DiscoveryNotices {
  constructor(
    /** The ids of the discovered gists that are on the site. */
    private readonly published: Set<string>,
    private readonly lock: Lock,
    private readonly source: GistSource,
    private readonly report: Report,
  ) {}

  /** It says nothing of a gist that was not on the site. */
  notAPost(id: string, reason: string): void {
    if (!this.published.has(id)) return;
    this.report({
      severity: 'notice',
      post: describeEntry({ id, metadata: {}, discovered: true }, this.lock.get(entryKey({ id }))?.slug),
      ...titleAndLink(this.source.listed(id)),
      message: `The post leaves the site: ${reason}.`,
      hint: 'Its URLs stay reserved in urls.lock.json, in case it returns.',
    });
  }

  unmarked(gist: RemoteGist): void {
    const nearMiss = gist.isPublic && findNearMiss(gist);
    if (!nearMiss) return this.notAPost(gist.id, 'its gist is no longer marked as a post');
    const outcome = this.published.has(gist.id) ? 'The post leaves the site' : 'The gist is not published';
    this.report({
      severity: 'notice',
      post: describeEntry({ id: gist.id, metadata: {} }),
      ...titleAndLink(gist),
      message: `${outcome}, as it has no marker. ${nearMiss}`,
      hint: NEAR_MISS_HINT,
    });
  }
}

/** What a message can say of a gist whose files have not been read. */
function titleAndLink(gist: RemoteGist | undefined): Pick<Diagnostic, 'title' | 'url' | 'hidden'> {
  if (!gist?.isPublic) return {};
  const isDraft = markersOf(gist.description).has('draft');
  return { title: labelOf(gist), url: editUrlOf(withoutFiles(gist)), ...(isDraft && { hidden: true }) };
}
