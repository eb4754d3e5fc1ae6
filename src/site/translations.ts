import type { PublishedPost } from './types.js';

/**
 * Knows which posts are one text in several languages. Each of those is a "version", the original included. A
 * translation that is unlisted while its original is not counts as missing, so that no other page links to it.
 */
export class Translations {
  private readonly byKey: Map<string, PublishedPost>;
  /** By the key of the original. */
  private readonly translations = new Map<string, PublishedPost[]>();

  /** `languages` gives the order in which a post's translations are listed. */
  constructor(posts: PublishedPost[], languages: string[]) {
    this.byKey = new Map(posts.map((post) => [post.key, post]));
    for (const language of languages) {
      for (const post of posts) {
        if (post.part?.kind !== 'translation' || !isSameLanguage(post.part.language, language)) continue;
        if (post.metadata.unlisted && !this.parentOf(post)?.metadata.unlisted) continue;
        this.translations.set(post.part.of, [...(this.translations.get(post.part.of) ?? []), post]);
      }
    }
  }

  /** The original of a translation, or the first scene of a later one. */
  parentOf({ part }: PublishedPost): PublishedPost | undefined {
    return part && this.byKey.get(part.of);
  }

  originalOf(post: PublishedPost): PublishedPost {
    return post.part?.kind === 'translation' ? (this.parentOf(post) ?? post) : post;
  }

  /** The original, then its translations. */
  versionsOf(post: PublishedPost): PublishedPost[] {
    const original = this.originalOf(post);
    return [original, ...(this.translations.get(original.key) ?? [])];
  }

  /** The version to give a reader of `language`: the translation if there is one, else the original. */
  versionFor(post: PublishedPost, language: string | undefined): PublishedPost {
    const original = this.originalOf(post);
    if (language === undefined) return original;
    const translations = this.translations.get(original.key);
    return translations?.find((each) => isSameLanguage(this.languageOf(each), language)) ?? original;
  }

  /** The language that a post was translated into. An original has none, whatever it is written in. */
  languageOf(post: PublishedPost): string | undefined {
    if (post.part?.kind === 'translation') return post.part.language;
    const story = this.parentOf(post);
    return story && this.languageOf(story);
  }
}

export function isSameLanguage(a: string | undefined, b: string | undefined): boolean {
  const fold = (tag: string | undefined) => tag?.toLowerCase().replaceAll('_', '-');
  return fold(a) === fold(b);
}
