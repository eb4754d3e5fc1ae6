import { escapeHtml } from '../html-text.js';
import type { Feed, FeedEntry } from './feed.js';

/** Feed readers and the services behind them refuse, or cut, a feed much larger than this. */
const MAX_BYTES = 1_000_000;

/**
 * Writes a feed in under a megabyte. Where the whole posts do not fit, the newest that do are kept whole, and the
 * others carry their summary and a link. No entry is ever left out.
 */
export function withinSizeLimit(feed: Feed, format: (feed: Feed) => string): string {
  if (feed.entries.reduce((sum, { html }) => sum + html.length, 0) < MAX_BYTES) {
    const whole = format(feed);
    if (Buffer.byteLength(whole) < MAX_BYTES) return whole;
  }
  const sizeWith = (entries: FeedEntry[]): number => Buffer.byteLength(format({ ...feed, entries }));
  let room = MAX_BYTES - sizeWith(feed.entries.map(shortened));
  const entries = feed.entries.map((entry) => {
    // One long post must not take the room of all the others.
    const allowed = Math.min(room, MAX_BYTES / 2);
    const extra = entry.html.length < allowed ? sizeWith([entry]) - sizeWith([shortened(entry)]) : Infinity;
    if (extra >= allowed) return shortened(entry);
    room -= extra;
    return entry;
  });
  return format({ ...feed, entries });
}

function shortened(entry: FeedEntry): FeedEntry {
  const link = `<p><a href="${escapeHtml(entry.url)}">${escapeHtml(entry.title)}</a></p>`;
  return { ...entry, html: entry.summary ? `<p>${escapeHtml(entry.summary)}</p>\n${link}` : link };
}
