import { decodeText } from '../base/decode.js';
import { type Diagnostic, type Finding, Problem } from '../base/diagnostic.js';
import type { Entry } from '../config/entries.js';
import { foldPath } from '../config/url-path.js';
import { findFrontMatter, readFrontMatter } from '../formats/metadata/front-matter.js';
import { DRAFT_KEYS, hides } from '../formats/metadata/keys.js';
import { saysDraft } from '../formats/metadata/scan.js';
import { headerOf, isMarkdown, isProse } from '../formats/registry.js';
import type { GistFile, ReadFile } from '../gists/gist.js';
import { fieldOf } from './layers.js';
import type { Metadata } from './post.js';

export function isHidden({ draft, date, heldUntil = date }: Metadata, now: Date): boolean {
  return draft || (heldUntil !== undefined && heldUntil.time > now.getTime());
}

/** An entry for a whole gist must not show, as a section, a file that another entry keeps as a draft. */
export function withDraftFiles(entries: Entry[]): Entry[] {
  const drafts = entries.filter(({ file, metadata }) => file && saysDraft(JSON.stringify(metadata)));
  return entries.map((entry) => {
    const siblings = drafts.filter(({ id, path }) => !entry.file && id === entry.id && path === entry.path);
    return siblings.length > 0 ? { ...entry, draftFiles: siblings.map(({ file = '' }) => foldPath(file)) } : entry;
  });
}

/** For a file that shows within a post. It is a draft even where its front matter has a fault. */
export function isDraftFile(file: GistFile, read: ReadFile): boolean {
  if (!isProse(file.name)) return false;
  const source = decodeText(read(file)) ?? '';
  if (!isMarkdown(file.name)) return saysDraft(headerOf(file.name, source) ?? '') ?? false;
  const block = findFrontMatter(source);
  if (!block) return false;
  if (saysDraft(block.text)) return true;
  try {
    const fields = readFrontMatter(block, () => {});
    return DRAFT_KEYS.some((key) => hides(key, fieldOf(fields, key)));
  } catch (error) {
    if (!(error instanceof Problem)) throw error;
    return false;
  }
}

export const LEFT_OUT = 'The post is unpublished, so it was left out.';

/** The warning that stands for an error in a post that is not published. */
export function asLeftOut(finding: Finding): Diagnostic {
  return {
    ...finding,
    severity: 'warning',
    message: `${finding.message} ${LEFT_OUT}`,
  };
}
