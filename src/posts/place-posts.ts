import type { Diagnostic, Finding } from '../base/diagnostic.js';
import { compareText } from '../base/order.js';
import { quote } from '../base/wording.js';
import { describeEntry, entryKey, type Entry } from '../config/entries.js';
import type { Lock } from '../config/lock.js';
import type { Config } from '../config/types.js';
import { foldPath, pathFault, toPagePath } from '../config/url-path.js';
import { Claims } from './claims.js';
import { dateInZone, startOfDay } from './dates.js';
import { Ledger } from './ledger.js';
import type { Metadata, Placement, PostDate } from './post.js';
import { pathOf, slugOfTitle } from './slugs.js';

/** A post in need of a URL. */
export interface Candidate {
  entry: Entry;
  title: string;
  metadata: Metadata;
  createdAt?: string;
}

export interface PlacingContext {
  config: Pick<Config, 'permalink' | 'timeZone' | 'search'>;
  lock: Lock;
  /** The key of every entry, also of those that are not to be placed. Any other record can be inherited. */
  listed: Set<string>;
  /** Slugs that authors chose, for drafts too, which a slug made from a title must avoid. */
  chosenSlugs: string[];
  publicFiles: string[];
  now: Date;
}

export interface Placing {
  placements: Map<Entry, Placement>;
  /** With the candidates recorded. Drafts are recorded too, so it is saved only when there were none. */
  lock: Lock;
  diagnostics: Diagnostic[];
}

interface Applicant extends Candidate {
  key: string;
  isDraft: boolean;
  /** It was never on the site, and nobody asked for it by name, so a fault of its own must not stop the blog. */
  isOptional: boolean;
}

export function isHidden({ draft, date }: Metadata, now: Date): boolean {
  return draft || (date !== undefined && date.time > now.getTime());
}

/** Gives each post its slug, path, date, feed id and redirects. */
export function placePosts(candidates: Candidate[], context: PlacingContext): Placing {
  const applicants = candidates.map((candidate): Applicant => {
    const key = entryKey(candidate.entry);
    const isDraft = isHidden(candidate.metadata, context.now);
    return {
      ...candidate,
      key,
      isDraft,
      isOptional: isDraft || (!!candidate.entry.discovered && !context.lock.has(key)),
    };
  });
  const diagnostics: Diagnostic[] = [];
  // An optional post with a fault must leave no trace, so the others are placed again without it.
  for (let remaining = applicants; ;) {
    const placer = new Placer(remaining, context);
    diagnostics.push(...placer.leftOut.values());
    if (placer.leftOut.size === 0) {
      const { placements, ledger } = placer;
      return { placements, lock: ledger.lock, diagnostics: [...diagnostics, ...placer.diagnostics] };
    }
    remaining = remaining.filter((applicant) => !placer.leftOut.has(applicant));
  }
}

class Placer {
  readonly placements = new Map<Entry, Placement>();
  readonly diagnostics: Diagnostic[] = [];
  readonly leftOut = new Map<Applicant, Diagnostic>();
  readonly ledger: Ledger;
  private readonly claims: Claims;
  private readonly slugs: Set<string>;
  private readonly feedIds = new Map<string, string>();

  constructor(
    applicants: Applicant[],
    private readonly context: PlacingContext,
  ) {
    this.ledger = new Ledger(context.lock, context.listed);
    this.claims = new Claims(context.config, context.publicFiles);
    this.slugs = new Set(
      [...context.lock.values()]
        .map(({ slug }) => slug)
        .concat(context.chosenSlugs)
        .map(foldPath),
    );
    const rank = ({ isDraft, isOptional }: Applicant): number => Number(isDraft) + Number(isOptional);
    const created = ({ createdAt, metadata }: Applicant): string => createdAt ?? metadata.date?.iso ?? '~';
    const ordered = applicants.toSorted((a, b) => compareText(created(a), created(b)));
    for (const group of [0, 1, 2].map((each) => ordered.filter((applicant) => rank(applicant) === each))) {
      for (const applicant of group) this.inherit(applicant);
      // Paths that an author chose, or that were published, come before those made from a title.
      const isSettled = ({ key, metadata }: Applicant): boolean =>
        (metadata.slug ?? metadata.permalink) !== undefined || this.ledger.lock.has(key);
      const [settled, fresh] = [group.filter(isSettled), group.filter((applicant) => !isSettled(applicant))];
      for (const applicant of settled) this.place(applicant);
      const aliases = new Set(
        group.flatMap(({ metadata }) => metadata.aliases.map((path) => foldPath(toPagePath(path)))),
      );
      for (const applicant of fresh) this.place(applicant, aliases);
      for (const applicant of group) this.addAliases(applicant);
    }
    for (const applicant of ordered) this.addOldPaths(applicant);
  }

  private inherit(applicant: Applicant): void {
    const { key, metadata } = applicant;
    const own = this.ledger.lock.get(key);
    const ownPath = metadata.permalink === undefined || own ? undefined : toPagePath(metadata.permalink);
    const slug = metadata.slug === undefined || metadata.slug === own?.slug ? undefined : foldPath(metadata.slug);
    if (slug === undefined && ownPath === undefined) return;
    const record = this.ledger.inherit(key, (other) => foldPath(other.slug) === slug || other.paths.at(-1) === ownPath);
    const what = own ? 'URLs' : 'URLs and feed id';
    if (record) this.notice(applicant, `It inherits the ${what} of ${quote(record.slug)}, which is no longer listed.`);
  }

  private place(applicant: Applicant, aliases?: Set<string>): void {
    const { key, entry, metadata, isDraft } = applicant;
    const record = this.ledger.lock.get(key);
    const date = metadata.date ?? this.dateOfUndated(applicant, record?.date);
    const slug = metadata.slug ?? record?.slug ?? this.makeSlug(applicant, date, aliases);
    const path = pathOf(metadata, slug, date, this.context.config.permalink);
    const origin = metadata.origins.permalink ?? metadata.origins.slug;
    this.slugs.add(foldPath(slug));
    if (!this.claim(applicant, path, describeEntry(entry, slug), origin)) return;
    const feedId = metadata.feedId ?? record?.feedId ?? this.ledger.newFeedId(key);
    const twin = this.feedIds.get(feedId);
    if (twin) {
      const message = `Its feed id ${quote(feedId)} is also that of ${twin}.`;
      this.refuse(applicant, { ...metadata.origins.feedId, message, hint: 'Give each post its own "feedId".' });
    }
    this.feedIds.set(feedId, describeEntry(entry, slug));
    this.takeOver(applicant, path);
    this.ledger.lock.set(key, {
      slug,
      paths: [...(record?.paths ?? []).filter((old) => old !== path), path],
      feedId,
      date: metadata.date ? record?.date : date.iso,
      id: entry.discovered ? entry.id : undefined,
    });
    this.placements.set(entry, { slug, path, feedId, date, isDraft, redirects: [], hostRedirects: [] });
  }

  private dateOfUndated({ createdAt }: Applicant, locked: string | undefined): PostDate {
    const { now, config } = this.context;
    if (locked) return { iso: locked, time: Date.parse(locked) };
    return createdAt ? dateInZone(Date.parse(createdAt), config.timeZone) : startOfDay(now.getTime(), config.timeZone);
  }

  private makeSlug({ title, metadata }: Applicant, date: PostDate, aliases?: Set<string>): string {
    const base = slugOfTitle(title);
    const ownAliases = metadata.aliases.map(toPagePath);
    for (let number = 1; ; number++) {
      const slug = number === 1 ? base : `${base}-${number}`;
      if (this.slugs.has(foldPath(slug))) continue;
      const [path, other] = [slug, `${slug}-`].map((each) =>
        pathOf(metadata, each, date, this.context.config.permalink),
      );
      // Where no slug could free the path, the clash is reported instead.
      if (!path || !other || this.claims.holderOf(other) || path === other) return slug;
      const isAlias = aliases?.has(foldPath(path)) && !ownAliases.includes(path);
      if (!this.claims.holderOf(path) && !this.ledger.hasPath(path) && !isAlias) return slug;
    }
  }

  private addAliases(applicant: Applicant): void {
    const { key, entry, metadata } = applicant;
    const [placement, record] = [this.placements.get(entry), this.ledger.lock.get(key)];
    if (!placement || !record) return;
    for (const path of new Set(metadata.aliases.map(toPagePath))) {
      if (path === placement.path) continue;
      const holder = `an alias of ${describeEntry(entry, placement.slug)}`;
      if (this.claims.holderOf(path)?.key === key) placement.hostRedirects.push(path);
      else if (this.claim(applicant, path, holder, metadata.origins.aliases)) placement.redirects.push(path);
      else continue;
      // The path was once published, so it must outlive the alias.
      if (this.takeOver(applicant, path)) record.paths.unshift(path);
    }
  }

  private addOldPaths({ key, entry }: Applicant): void {
    const placement = this.placements.get(entry);
    if (!placement) return;
    for (const path of this.ledger.lock.get(key)?.paths ?? []) {
      const claim = this.claims.holderOf(path);
      if (!claim) {
        this.claims.add({ path, key, holder: describeEntry(entry, placement.slug) });
        placement.redirects.push(path);
      } else if (claim.key && claim.path !== path && !placement.hostRedirects.includes(path)) {
        placement.hostRedirects.push(path);
      }
    }
  }

  private claim(applicant: Applicant, path: string, holder: string, origin: Partial<Finding> | undefined): boolean {
    const fault = pathFault(path);
    const rival = fault ? undefined : this.claims.holderOf(path);
    if (!fault && !rival) this.claims.add({ path, key: applicant.key, holder });
    const variant = rival?.key && rival.path !== path ? ` as ${rival.path}, which is the same file on macOS` : '';
    const reason = fault ?? (rival && `is taken by ${rival.holder}${variant}`);
    const hint = 'Choose another slug, permalink or alias.';
    if (reason) this.refuse(applicant, { ...origin, message: `The path ${quote(path)} ${reason}.`, hint });
    return !reason;
  }

  private takeOver(applicant: Applicant, path: string): boolean {
    const loser = this.ledger.release(path, applicant.key);
    if (loser) this.notice(applicant, `It takes over ${path}, which led to ${quote(loser.slug)}.`);
    return loser !== undefined;
  }

  private notice({ entry, metadata }: Applicant, message: string): void {
    this.diagnostics.push({ severity: 'notice', post: describeEntry(entry, metadata.slug), message });
  }

  private refuse(applicant: Applicant, finding: Finding): void {
    const post = describeEntry(applicant.entry, applicant.metadata.slug ?? this.context.lock.get(applicant.key)?.slug);
    if (!applicant.isOptional) this.diagnostics.push({ ...finding, severity: 'error', post });
    else this.leftOut.set(applicant, asLeftOut({ ...finding, post }));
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
