import { decodeText } from '../base/decode.js';
import { Problem } from '../base/diagnostic.js';
import type { Entry } from '../config/entries.js';
import { foldPath } from '../config/url-path.js';
import { findFrontMatter } from '../formats/metadata/front-matter.js';
import { KEYS, LENIENT_KEYS, readFlag } from '../formats/metadata/keys.js';
import { looksLikeMetadata, openingOf, saysDraft, scanKeys } from '../formats/metadata/scan.js';
import { headerOf } from '../formats/registry.js';
import type { Gist, GistFile, ReadFile } from '../gists/gist.js';
import { markersOf } from '../gists/markers.js';
import { isDate, readDate } from './dates.js';
import { readDescription } from './description.js';
import { findNamedMain } from './main-file.js';
import { isMisnamedDraft } from './misnamed.js';
import { assignRoles, type Roles, type RoleSettings } from './roles.js';
import { UNLISTED_STATUS } from './switches.js';

/** What can still be told of a post that could not be read. */
export interface SkimmedPost {
  /** As much of its gist as could be had. */
  gist?: Gist;
  title?: string;
  isDraft: boolean;
  /** A key that hides looks mistyped, or the post is new and has a file that would hold it back. */
  mayBeDraft: boolean;
  isScheduled: boolean;
  isUnlisted: boolean;
  /** Its sections and translations that are drafts, and those that are dated in the future. */
  draftFiles: string[];
  scheduledFiles: string[];
}

/** The values that may have been meant to hide a post, such as `draft: ture` and `published: flase`. */
const HIDING_SLIPS = { draft: /^(?![fn0]|off)./i, private: /^[ty]/i, published: /^[fn]\D*$/i, publish: /^[fn]\D*$/i };
/** A date that has not begun in this zone has begun nowhere. */
const FIRST_ZONE = 'Pacific/Kiritimati';

export function skimPost(
  entry: Entry,
  gist: Gist | undefined,
  settings: RoleSettings & { timeZone?: string },
  read: ReadFile,
  now: Date,
): SkimmedPost {
  const { sidecars, prose, translations, attachments } = rolesOf(entry, gist?.files ?? [], settings, read);
  const published = attachments.find(({ name }) => name === settings.mainFile);
  const main = prose[0] ?? published ?? attachments.find((file) => isMisnamedDraft(file, read)) ?? attachments[0];
  const texts = [
    JSON.stringify(entry.metadata),
    ...sidecars.map((file) => textOf(file, read)),
    main ? metadataTextOf(main, read) : '',
  ];
  const valueOf = (key: string, within = texts): string | undefined =>
    within.flatMap((text) => scanKeys(text, [key])).find(({ value }) => value)?.value;
  const hasFutureDate = (within: string[]): boolean =>
    KEYS.date.some((key) => {
      const date = readDate(valueOf(key, within) ?? '', settings.timeZone ?? FIRST_ZONE);
      return isDate(date) && date.time > now.getTime();
    });
  const others = [...prose.slice(1), ...translations.map(({ file }) => file)];
  const namesWhere = (holds: (text: string) => boolean | undefined): string[] =>
    others.filter((file) => holds(metadataTextOf(file, read))).map(({ name }) => name);
  const draftFiles = namesWhere(saysDraft);
  const scheduledFiles = namesWhere((text) => hasFutureDate([text]));

  const claim = texts.map(saysDraft).find((each) => each !== undefined);
  const isMainInDoubt = settings.mainFile === undefined && claim === undefined && !findNamedMain(prose);
  const isHeldBack = isMainInDoubt && prose.some(({ name }) => [...draftFiles, ...scheduledFiles].includes(name));
  const description = gist?.description ?? '';
  const markers = markersOf(description);
  return {
    gist,
    title: valueOf('title') ?? readDescription(description).title,
    isDraft: claim ?? markers.has('draft'),
    mayBeDraft: isHeldBack || Object.entries(HIDING_SLIPS).some(([key, slip]) => slip.test(valueOf(key) ?? '')),
    isScheduled: hasFutureDate(texts),
    isUnlisted: texts.map(saysUnlisted).find((each) => each !== undefined) ?? markers.has('unlisted'),
    draftFiles,
    scheduledFiles,
  };
}

/** Whether a post that could not be read is plainly a draft, or dated in the future. */
export function isPlainlyHidden(entry: Entry, gist: Gist | undefined, read: ReadFile, now: Date): boolean {
  const { isDraft, isScheduled } = skimPost(entry, gist, {}, read, now);
  return isDraft || isScheduled;
}

function saysUnlisted(text: string): boolean | undefined {
  const flags = scanKeys(text, LENIENT_KEYS.unlisted).flatMap(({ value }) => readFlag(value) ?? []);
  return flags[0] ?? (scanKeys(text, ['status']).some(({ value }) => UNLISTED_STATUS.test(value)) || undefined);
}

/** Where the entry's `file` has been renamed in the gist, it is found under its new name. */
function rolesOf({ file }: Entry, files: GistFile[], settings: RoleSettings, read: ReadFile): Roles {
  const isRenamed = file !== undefined && !files.some(({ name }) => foldPath(name) === foldPath(file));
  try {
    return assignRoles(files, { ...settings, file: isRenamed ? (settings.mainFile ?? file) : file }, read);
  } catch (error) {
    if (error instanceof Problem) return { sidecars: [], prose: [], translations: [], attachments: [] };
    throw error;
  }
}

/** What was meant as a file's metadata, whether or not it can be parsed. */
function metadataTextOf(file: GistFile, read: ReadFile): string {
  const source = textOf(file, read);
  const header = headerOf(file.name, source);
  if (header !== undefined) return header;
  const block = findFrontMatter(source);
  const opening = openingOf(source, block?.end);
  return `${block?.text ?? ''}\n${looksLikeMetadata(opening) ? opening : opening.replace(/^status\b.*/gim, '')}`;
}

/** A file that is no longer text still shows its ASCII keys. */
function textOf(file: GistFile, read: ReadFile): string {
  return decodeText(read(file)) ?? read(file).toString();
}
