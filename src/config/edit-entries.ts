import { join } from 'node:path';
import { readIfPresent, readSiteText, writeAtomically } from '../base/files.js';
import { loadJsonc, parseJsonTree } from '../base/json.js';
import type { Fields } from '../base/records.js';
import { ENTRIES_FILE } from './entries.js';

/** Edits `posts.json` as text, so that its order, other keys, comments and layout stay as the author left them. */
export class EntriesFile {
  private text: string;

  constructor(private readonly root: string) {
    this.text = readSiteText(root, ENTRIES_FILE) ?? '[]\n';
  }

  append(...entries: Fields[]): void {
    if (entries.length === 0) return;
    const { list, items } = this.parse();
    const close = list.offset + list.length - 1;
    const last = items.at(-1);
    const end = last ? last.offset + last.length : list.offset + 1;
    const indent = /^[ \t]+(?=\{)/m.exec(this.text)?.[0] ?? '  ';
    const lines = entries.map((entry) => `\n${indent}${formatEntry(entry)}`).join(',');
    const comma = last && this.commaAfter(end) === undefined ? ',' : '';
    this.splice(end, close, `${comma}${this.text.slice(end, close).trimEnd()}${lines}\n`);
  }

  /** Sets a key of an entry, or with `newKey` puts another key in its place. */
  set(index: number, key: string, value: unknown, newKey?: string): void {
    const { properties, found } = this.property(index, key);
    const [name, old] = found?.children ?? [];
    const last = properties.at(-1);
    if (name && old) {
      this.splice(old.offset, old.offset + old.length, JSON.stringify(value));
      if (newKey) this.splice(name.offset, name.offset + name.length, JSON.stringify(newKey));
    } else if (last) {
      const gap = /\n[ \t]*$/.exec(this.text.slice(0, last.offset))?.[0] ?? ' ';
      const end = last.offset + last.length;
      this.splice(end, end, `,${gap}${JSON.stringify(newKey ?? key)}: ${JSON.stringify(value)}`);
    }
  }

  remove(index: number): void {
    const { items } = this.parse();
    const item = items[index];
    const previous = items[index - 1];
    if (!item) return;
    const own = this.commaAfter(item.offset + item.length);
    const leading = previous && this.commaAfter(previous.offset + previous.length);
    if (own !== undefined) this.splice(own, own + 1, '');
    const before = this.text.slice(0, item.offset);
    const after = this.text.slice(item.offset + item.length);
    this.text = (/^[ \t]*\n/.test(after) ? before.replace(/\n[ \t]*$/, '') : before) + after;
    if (own === undefined && leading !== undefined) this.splice(leading, leading + 1, '');
  }

  save(): void {
    this.parse(); // An edit that broke the file must never reach the disk.
    const path = join(this.root, ENTRIES_FILE);
    writeAtomically(path, readIfPresent(path)?.includes('\r\n') ? this.text.replaceAll('\n', '\r\n') : this.text);
  }

  private parse() {
    const list = parseJsonTree(this.text, ENTRIES_FILE);
    return { list, items: list.children ?? [] };
  }

  private property(index: number, key: string) {
    const properties = this.parse().items[index]?.children ?? [];
    const found = properties.findLast(({ children }) => String(children?.[0]?.value).trim().toLowerCase() === key);
    return { properties, found };
  }

  private commaAfter(offset: number): number | undefined {
    const scanner = loadJsonc().createScanner(this.text, true);
    scanner.setPosition(offset);
    scanner.scan();
    return this.text[scanner.getTokenOffset()] === ',' ? scanner.getTokenOffset() : undefined;
  }

  private splice(start: number, end: number, insert: string): void {
    this.text = this.text.slice(0, start) + insert + this.text.slice(end);
  }
}

function formatEntry(entry: Fields): string {
  const fields = Object.entries(entry).filter(([, value]) => value !== undefined);
  return `{ ${fields.map(([key, value]) => `${JSON.stringify(key)}: ${JSON.stringify(value)}`).join(', ')} }`;
}
