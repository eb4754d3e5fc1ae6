import { type Diagnostic, diagnosticsOf } from '../../base/diagnostic.js';
import { labelsFor } from '../../config/labels.js';
import { readGistFile } from '../../gists/gist.js';
import type { Post } from '../../posts/post.js';
import { type LookupRecord, lookupsIn, recordLookups } from '../../render/lookups.js';
import type { Body, RenderContext, RenderSettings } from '../../render/types.js';
import type { SiteIndex } from '../../urls/site-index.js';

/** The outcome of rendering one post. Plain data, for the cache and for threads. */
export interface Rendering {
  /** Absent when the post has an error. */
  body?: Body;
  lookups: LookupRecord[];
  diagnostics: Diagnostic[];
}

let renderModule: Promise<typeof import('../../render/render-post.js')> | undefined;

/** A build with every body cached never loads the parsers. The import is kept, as Node resolves each one anew. */
export const loadRenderModule = () => (renderModule ??= import('../../render/render-post.js'));

export async function renderingOf(
  post: Post,
  settings: RenderSettings,
  index: SiteIndex,
  fetchEmbeds?: RenderContext['fetchEmbeds'],
): Promise<Rendering> {
  const rendering: Rendering = { lookups: [], diagnostics: [] };
  const report = (diagnostic: Diagnostic): void => void rendering.diagnostics.push(diagnostic);
  const lookups = recordLookups(lookupsIn(index, post), rendering.lookups);
  try {
    const { renderPost } = await loadRenderModule();
    rendering.body = await renderPost(post, {
      settings: inLanguageOf(post, settings),
      lookups,
      read: readGistFile,
      report,
      fetchEmbeds,
    });
  } catch (error) {
    rendering.diagnostics = diagnosticsOf(error);
  }
  return rendering;
}

const translatedSettings = new WeakMap<RenderSettings, Map<string, RenderSettings>>();

/** A translation's alerts and footnotes are labelled in its language. Processors are set up once for each object. */
function inLanguageOf({ part }: Post, settings: RenderSettings): RenderSettings {
  if (part?.kind !== 'translation') return settings;
  const byLanguage = translatedSettings.get(settings) ?? new Map<string, RenderSettings>();
  const labels = labelsFor(part.language, { language: settings.labels.locale ?? 'en', labels: settings.labels });
  const translated = byLanguage.get(part.language) ?? { ...settings, labels };
  translatedSettings.set(settings, byLanguage.set(part.language, translated));
  return translated;
}
