import { CONTENTS_ID } from '../render/id-registry.js';
import type { PublishedPost } from './types.js';

export interface ContentsEntry {
  title: string;
  url: string;
  children: ContentsEntry[];
}

const MIN_HEADINGS = 3;
const LONG_MINUTES = 4;
const MANY_HEADINGS = 8;

/** The top two levels of a long post's headings. `toc` in the metadata forces the table on or off. */
export function contentsOf({ body, metadata }: PublishedPost): ContentsEntry[] {
  // The post has put a table in its own text, with `[TOC]`.
  if (body.ids.includes(CONTENTS_ID)) return [];
  const top = body.headings.reduce((lowest, { level }) => Math.min(lowest, level), 6);
  const headings = body.headings.filter(({ level }) => level <= top + 1);
  const isLong = headings.length >= (body.readingMinutes >= LONG_MINUTES ? MIN_HEADINGS : MANY_HEADINGS);
  const { toc } = metadata.fields;
  if (toc === false || toc === 'false' || !(isLong || toc === true || toc === 'true')) return [];

  const entries: ContentsEntry[] = [];
  let section: ContentsEntry | undefined;
  for (const { id, text, level } of headings) {
    const entry = { title: text, url: `#${encodeURIComponent(id)}`, children: [] };
    (level > top && section ? section.children : entries).push(entry);
    if (level === top) section = entry;
  }
  return entries;
}
