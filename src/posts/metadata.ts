import { type Finding, Problem } from '../base/diagnostic.js';
import { quote } from '../base/wording.js';
import type { Config } from '../config/types.js';
import { decodeLeniently } from '../config/url-path.js';
import { KEYS, readFlag } from '../formats/metadata/keys.js';
import { markersOf } from '../gists/markers.js';
import { type Aliases, asAliases } from './aliases.js';
import { latestOf } from './dates.js';
import { readDescription } from './description.js';
import { saysNothing } from './file-title.js';
import { draftSettings, readHiding } from './hiding.js';
import { type Layer, mergeFields, originOf, type Setting, settingsOf, strongestOfEach } from './layers.js';
import type { Metadata } from './post.js';
import { readSwitches } from './switches.js';
import * as values from './values.js';

export type MetadataSettings = Pick<Config, 'timeZone' | 'url'>;

/** Reads the layers, the strongest first, and reports all of their faults together. */
export function readMetadata(
  layers: Layer[],
  description: string,
  settings: MetadataSettings,
  warn: (finding: Finding) => void,
): Metadata {
  const faults: Finding[] = [];
  const origins: Metadata['origins'] = {};
  const read = <Value>(setting: Setting | undefined, as: (setting: Setting) => Value): Value | undefined => {
    try {
      return setting && as(setting);
    } catch (error) {
      if (!(error instanceof Problem) || !setting) throw error;
      faults.push(...error.diagnostics.map((fault) => ({ ...fault, ...originOf(setting) })));
      return undefined;
    }
  };
  const find = (meaning: keyof typeof KEYS, fits: (setting: Setting) => boolean = () => true): Setting | undefined =>
    settingsOf(layers, KEYS[meaning]).find(fits);
  const located = (meaning: keyof Metadata['origins'], fits?: (setting: Setting) => boolean): Setting | undefined => {
    const setting = find(meaning, fits);
    if (setting) origins[meaning] = originOf(setting);
    return setting;
  };
  const asDate = (setting: Setting) => values.asDate(setting, settings.timeZone);
  const ignore = (setting: Setting, what: unknown, hint: string): undefined => {
    warn({ ...originOf(setting), message: `${quote(what)} in "${setting.key}" was ignored.`, hint });
  };
  const readAliases = (setting: Setting): Aliases => {
    const found = asAliases(setting, settings);
    for (const alias of found.unusable) ignore(setting, alias, 'A static page cannot redirect by what follows a "?".');
    return found;
  };
  const asUrl = (setting: Setting): string | undefined => {
    const text = values.asText(setting);
    if (text.startsWith('/') && !text.startsWith('//')) return new URL(text.slice(1), `${settings.url}/`).href;
    return values.isFullUrl(text) ? text : ignore(setting, text, 'Give a full URL, starting with https://.');
  };

  const dates = dateSettings(layers);
  if (dates[0]) origins.date = originOf(dates[0]);
  const [date, ...later] = dates.flatMap((setting) => read(setting, asDate) ?? []);
  const described = readDescription(description);
  const markers = markersOf(description);
  for (const setting of draftSettings(layers)) read(setting, values.asFlag);
  const tags = strongestOfEach(layers, KEYS.tags).flatMap((setting) => read(setting, values.asTags) ?? []);
  const cover = read(
    located('cover', (setting) => values.asCover(setting) !== undefined),
    values.asCover,
  );
  const ownPath = (setting: Setting): boolean =>
    values.isPath(setting) && (setting.key === 'permalink' || !setting.layer.isEntry);
  located('aliases');
  const aliases = strongestOfEach(layers, KEYS.aliases).flatMap((setting) => read(setting, readAliases) ?? []);
  // In a post's own metadata, a full URL is taken for a link to elsewhere. In an entry it can only be a slip.
  const stray = find('permalink', (setting) => !!setting.layer.isEntry && isText(setting) && !values.isPath(setting));
  if (stray?.key === 'permalink') ignore(stray, stray.value, 'Give the path alone, such as "/2020/hello/".');
  const title = read(find('title'), values.asText);
  const metadata: Metadata = {
    title: title ?? (saysNothing(described.title ?? '') ? undefined : described.title),
    slug: read(
      located('slug', ({ value }) => value !== false),
      (setting) => cleanSlug(values.asText(setting)),
    ),
    date,
    heldUntil: latestOf(later.filter((each) => date && each.time > date.time)),
    updated: read(
      find('updated', ({ value }) => typeof value !== 'boolean'),
      asDate,
    ),
    ...readHiding(layers, markers.has('draft')),
    ...readSwitches(layers, markers, settings.url, warn),
    // Without its first sentence above it as the title, the rest of a description would make no sense.
    summary: read(find('summary', isText), values.asText) ?? (title === undefined ? described.summary : undefined),
    tags: distinctTags([...tags, ...described.tags]),
    permalink: read(located('permalink', ownPath), values.asPath),
    aliases: aliases.flatMap(({ paths }) => paths),
    names: aliases.flatMap(({ names }) => names),
    cover: cover?.source,
    coverAlt: cover?.alt,
    authors: read(find('authors'), values.asAuthors) ?? [],
    canonicalUrl: read(find('canonicalUrl', isText), asUrl),
    language: read(
      find('language', isText),
      (setting) =>
        values.asLanguage(setting) ?? ignore(setting, setting.value, 'Give a language tag, such as "pt-BR".'),
    ),
    feedId: read(located('feedId'), values.asText),
    style: read(located('style', isText), values.asText),
    script: read(located('script', isText), values.asText),
    fields: mergeFields(layers),
    origins,
  };
  if (faults.length > 0) throw new Problem(faults);
  return metadata;
}

/** Other tools give some of these keys a flag or an object, as in `summary: false`. Such a value is passed over. */
function isText({ value }: Setting): boolean {
  return typeof value === 'string' || typeof value === 'number';
}

/** The post's date, then those that can hold it back: the others beside it, and Hugo's `publishDate` anywhere. */
function dateSettings(layers: Layer[]): Setting[] {
  const [own, ...others] = strongestOfEach(
    layers,
    KEYS.date,
    ({ key, value }) => key !== 'published' || (readFlag(value) === undefined && /\d/.test(JSON.stringify(value))),
  );
  const holds = ({ key, layer, value }: Setting): boolean =>
    typeof value !== 'boolean' && (layer === own?.layer || key === 'publishdate');
  return own ? [own, ...others.filter(holds)] : [];
}

export function cleanSlug(written: string): string | undefined {
  const segments = decodeLeniently(written).normalize('NFC').split('/');
  return (
    segments
      .map((segment) => segment.trim())
      .filter(Boolean)
      .join('/') || undefined
  );
}

function distinctTags(tags: string[]): string[] {
  const distinct = new Map<string, string>();
  for (const tag of tags.filter(Boolean).map((each) => each.normalize('NFC'))) {
    if (!distinct.has(tag.toLowerCase())) distinct.set(tag.toLowerCase(), tag);
  }
  return [...distinct.values()];
}
