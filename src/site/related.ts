import { tagsOf } from './tags.js';
import type { PublishedPost } from './types.js';

const MAX_RELATED = 3;
/** How many posts to consider on each side of a post, in each list of posts that share its tags. */
const REACH = 4;
/** Only a post's first few tags are paired, as the number of pairs grows with the square. */
const MAX_PAIRED_TAGS = 6;
/** A tag on fewer posts says more about them. From this many posts on, all tags weigh the same. */
const COMMON_TAG = 12;

/**
 * Finds the posts that share the most tags with a post, and among equals the nearest in time. Only its neighbours
 * under each tag and each pair of tags are compared. That keeps the work linear, and lets a new post change only a few pages.
 */
export class RelatedPosts {
  /** By a tag's path, or by two of them joined: the posts that have it, newest first. */
  private readonly lists = new Map<string, PublishedPost[]>();
  /** Each post's tags, and its place in every list that it is in. */
  private readonly entries = new Map<PublishedPost, Entry>();

  constructor(newestFirst: PublishedPost[]) {
    for (const [order, post] of newestFirst.entries()) {
      const tags = tagsOf(post).map(({ path }) => path);
      const places = [...tags, ...pairsOf(tags.slice(0, MAX_PAIRED_TAGS))].map((key) => {
        const list = this.lists.get(key) ?? [];
        this.lists.set(key, list);
        return { list, at: list.push(post) - 1 };
      });
      this.entries.set(post, { order, tags: new Set(tags), places });
    }
  }

  /** `isShown` picks the posts that the page already links to in another way, and that are therefore left out. */
  of(post: PublishedPost, isShown: (other: PublishedPost) => boolean): PublishedPost[] {
    const { tags = [], places = [] } = this.entries.get(post) ?? {};
    const near = new Set(places.flatMap(({ list, at }) => list.slice(Math.max(0, at - REACH), at + REACH + 1)));
    return [...near]
      .filter((other) => other !== post && !isShown(other))
      .map((other) => ({ other, ...this.compare(tags, other), apart: timeBetween(post, other) }))
      .sort((a, b) => b.shared - a.shared || a.rarest - b.rarest || a.apart - b.apart || a.order - b.order)
      .slice(0, MAX_RELATED)
      .map(({ other }) => other);
  }

  /** How many of `tags` the other post has too, and on how many posts the rarest of those is. */
  private compare(tags: Iterable<string>, other: PublishedPost): { shared: number; rarest: number; order: number } {
    const { tags: others, order = 0 } = this.entries.get(other) ?? {};
    const sizes = [...tags].filter((tag) => others?.has(tag)).map((tag) => this.lists.get(tag)?.length ?? 0);
    return { shared: sizes.length, rarest: Math.min(COMMON_TAG, ...sizes), order };
  }
}

interface Entry {
  order: number;
  tags: Set<string>;
  places: { list: PublishedPost[]; at: number }[];
}

function pairsOf(tags: string[]): string[] {
  return tags.toSorted().flatMap((tag, at, sorted) => sorted.slice(at + 1).map((other) => tag + other));
}

function timeBetween(a: PublishedPost, b: PublishedPost): number {
  return Math.abs(a.placement.date.time - b.placement.date.time);
}
