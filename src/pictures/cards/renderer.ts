import type { Node, Renderer } from '@takumi-rs/core';
import { messageOf, Problem } from '../../base/diagnostic.js';
import { CardFonts } from './fonts.js';
import { CARD, cardLayout, type CardParts, TITLE_BOX, TITLE_SIZES, titleBlock } from './layout.js';

/** What a card should say. */
export interface CardText {
  /** Absent on the card of the site itself. */
  title?: string;
  description?: string;
  siteName: string;
  /** The site's address, which stands in for a name that cannot be drawn. */
  host: string;
  author?: string;
  /** The first that can be drawn is used. */
  dates: string[];
  language: string;
  direction: 'ltr' | 'rtl';
}

export interface DrawnCard {
  png: Buffer;
  /** The fonts lack a character of the title. */
  lacksTitle: boolean;
}

/** More than fits at the smallest size. */
const MOST_CHARACTERS = 400;

/** Draws the pictures for link previews. */
export class CardRenderer {
  private constructor(
    private readonly takumi: Renderer,
    private readonly fonts: CardFonts,
  ) {}

  /** The renderer is native and optional, so this gives nothing where it did not install. */
  static async load(ownFont: Buffer | undefined): Promise<CardRenderer | undefined> {
    const renderer = await import('@takumi-rs/core').then(({ Renderer }) => new Renderer()).catch(() => undefined);
    if (!renderer) return undefined;
    const fonts = new CardFonts(renderer);
    await fonts.addBuiltIn();
    try {
      if (ownFont) await fonts.add(ownFont);
    } catch (error) {
      const message = `"cards.font" is not a font that can be read (${messageOf(error)}).`;
      throw new Problem({ file: 'site.config.ts', message, hint: 'Name a TTF, OTF, WOFF or WOFF2 file.' });
    }
    return new CardRenderer(renderer, fonts);
  }

  async draw(text: CardText, avatar?: Buffer): Promise<DrawnCard> {
    const drawable = (words = ''): string | undefined =>
      this.fonts.drawable([...words].slice(0, MOST_CHARACTERS).join(''));
    const title = drawable(text.title);
    const siteName = drawable(text.siteName);
    const parts: CardParts = {
      // With no title, the site's name takes its place.
      heading: title ? (siteName ?? text.host) : siteName && text.host,
      title: title ?? siteName ?? text.host,
      subtitle: drawable(text.description),
      author: drawable(text.author),
      date: text.dates.map(drawable).find(Boolean),
      avatar,
      direction: text.direction,
    };
    const options = { fontFamilies: this.fonts.families, lang: text.language };
    const card = cardLayout(parts, await this.fitTitle(parts, options));
    const png = await this.takumi.render(card, { ...CARD, ...options, format: 'png' });
    return { png, lacksTitle: text.title === undefined ? !siteName : !title };
  }

  private async fitTitle(parts: CardParts, options: { fontFamilies: string[]; lang: string }): Promise<Node> {
    for (const size of TITLE_SIZES) {
      const block = titleBlock(parts, size);
      const { height } = await this.takumi.measure(block, { ...options, width: TITLE_BOX.width });
      if (height <= TITLE_BOX.height) return block;
    }
    return titleBlock(parts, Math.min(...TITLE_SIZES), true);
  }
}
