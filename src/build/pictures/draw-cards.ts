import { availableParallelism } from 'node:os';
import { resolve } from 'node:path';
import pLimit from 'p-limit';
import { Problem } from '../../base/diagnostic.js';
import { readIfPresent } from '../../base/files.js';
import { fingerprint, sha256 } from '../../base/hash.js';
import { count, quote } from '../../base/wording.js';
import type { Config } from '../../config/types.js';
import type { PictureCache } from '../../pictures/cache.js';
import type { CardRenderer } from '../../pictures/cards/renderer.js';
import { type Card, cardsOf } from '../../site/cards.js';
import type { OutputFile, PublishedPost } from '../../site/types.js';
import type { BuildContext } from '../context.js';
import type { SiteFiles } from '../site-files.js';
import type { SiteProfile } from './site-profile.js';

/** The cards of a site. The renderer and the fonts are loaded only for one that is not in the cache. */
export async function drawCards(
  posts: PublishedPost[],
  { profile, face }: SiteProfile,
  { config, siteRecord }: SiteFiles,
  cache: PictureCache,
  { report, onProgress }: BuildContext,
): Promise<OutputFile[]> {
  const cards = cardsOf(posts, config, profile, new Set(siteRecord.cards));
  const font = readFont(config);
  const fontHash = font && sha256(font);
  const faceHash = face && sha256(face);
  let renderer: Promise<CardRenderer | undefined> | undefined;
  let done = 0;
  const draw = async ({ path, source, text, showsAvatar }: Card) => {
    const stamp = fingerprint(['card', text, fontHash, showsAvatar && faceHash]);
    const cached = await cache.get(stamp, async () => {
      onProgress({ step: 'Drawing cards', done, total: cards.length });
      renderer ??= import('../../pictures/cards/renderer.js').then(({ CardRenderer }) => CardRenderer.load(font));
      return (await renderer)?.draw(text, showsAvatar ? face : undefined);
    });
    done++;
    if (!cached) return [];
    const { reread } = cached;
    const file: OutputFile = { file: path.slice(1), source, stamp, isReplaceable: true, content: () => reread().png };
    return [{ file, lacksTitle: cached.value.lacksTitle }];
  };
  const drawn = (await pLimit(availableParallelism()).map(cards, draw)).flat();

  if (drawn.length < cards.length) {
    const message = `@takumi-rs/core could not be loaded, so ${count(cards.length - drawn.length, 'card')} could not be drawn.`;
    report({ severity: 'warning', message, hint: 'Run "npm install --include=optional", or turn "cards" off.' });
  }
  const untitled = drawn.filter(({ lacksTitle }) => lacksTitle).length;
  if (untitled > 0) {
    const message = `The title is left off ${count(untitled, 'card')}, as the font lacks some of its characters.`;
    report({ severity: 'notice', message, hint: 'Name a font that has them: cards: { font: "fonts/MyFont.ttf" }.' });
  }
  return drawn.map(({ file }) => file);
}

function readFont({ root, cards }: Config): Buffer | undefined {
  if (!cards?.font) return undefined;
  const bytes = readIfPresent(resolve(root, cards.font));
  if (bytes) return bytes;
  throw new Problem({
    file: 'site.config.ts',
    message: `"cards.font" names ${quote(cards.font)}, but there is no such file.`,
    hint: "Give the font's path from the site's folder.",
  });
}
