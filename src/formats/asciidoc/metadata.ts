import type { Document } from '@asciidoctor/core';
import { decodeHTML } from 'entities';
import { type Fields, setField } from '../../base/records.js';
import { quote } from '../../base/wording.js';
import { type FileMetadata, Unreadable, type Warn } from '../format.js';
import { HIDING_KEYS, LENIENT_KEYS } from '../metadata/keys.js';
import { splitFrontMatter } from '../metadata/split.js';
import { hasFrontMatter, keyOfAttribute, openingEntries } from './header.js';
import { withDocument } from './load.js';

const FLAGS = [...HIDING_KEYS, ...LENIENT_KEYS.pinned, ...LENIENT_KEYS.noindex];
/** Attributes are also a document's variables. One of these names is metadata only with `page-` before it. */
const VARIABLES = /^(?:path|url|script|style|images?|page|home|tag|preview)$/;
/** A year, with a day and a month. A revision's date is free text, and may be "Spring 2024". */
const WHOLE_DATE = /^(?=.*\d{4})(?:\D*\d+\D+\d+\D+\d+|(?=.*[a-z]{3}).*\b\d{1,2}(?!\d))/i;
const MAX_HEADER = 20_000;

/** The header's title, authors, date and attributes. Front matter above the header wins, unless the header hides the post. */
export async function readAsciidocMetadata(name: string, source: string, warn: Warn): Promise<FileMetadata> {
  const front = hasFrontMatter(source) ? splitFrontMatter(name, source, warn) : { fields: {}, bodyStart: 0 };
  const body = source.slice(front.bodyStart, front.bodyStart + MAX_HEADER);
  const entries = openingEntries(body);
  const hiding = entries.filter(([attribute]) => HIDING_KEYS.includes(keyOfAttribute(attribute)));
  let header: Fields = {};
  try {
    header = await withDocument(body, { isHeaderOnly: true }, (document) => ({
      ...attributesOf(document, entries),
      ...bylineOf(document, (finding) => warn({ ...finding, file: name })),
    }));
  } catch (error) {
    if (!(error instanceof Unreadable)) throw error; // Rendering meets the same fault, and reports it.
  }
  // The lines as typed count where Asciidoctor read none, as in a broken file or below a blank line.
  const typed = Object.fromEntries(hiding.map(([attribute, value]) => [keyOfAttribute(attribute), value || true]));
  const read = Object.fromEntries(Object.entries(header).filter(([key]) => HIDING_KEYS.includes(key)));
  return { ...front, fields: { ...header, ...front.fields, ...typed, ...read } };
}

function attributesOf(document: Document, entries: [string, string][]): Fields {
  const fields: Fields = {};
  for (const [name] of entries) {
    const value: unknown = document.getAttribute(name);
    if (typeof value !== 'string' || VARIABLES.test(name) || /\{(?:doc|local)(?:date|time|year)/.test(value)) continue;
    const key = keyOfAttribute(name);
    setField(fields, key, readValue(key, decodeHTML(value)));
  }
  return fields;
}

/** `:draft:` with no value is true, and `:tags: [a, b]` is a list, as Jekyll reads it. */
function readValue(key: string, text: string): unknown {
  if (text === '' && FLAGS.includes(key)) return true;
  const list = /^(?:tags|categories|aliases)$/.test(key) && /^\[(.*)\]$/.exec(text)?.[1];
  return list ? list.split(',').map((item) => item.trim().replace(/^["']|["']$/g, '')) : text;
}

function bylineOf(document: Document, warn: Warn): Fields {
  const fields: Fields = {};
  const title: unknown = document.hasHeader() && document.getDoctitle({ sanitize: true });
  if (typeof title === 'string') fields.title = decodeHTML(title).replaceAll('\u200b', '');
  const authors = document.getAuthors().map((author) => decodeHTML(String(author.getName() ?? '')));
  if (authors.length > 0) {
    Object.assign(fields, { author: authors.length > 1 ? authors : authors[0], authors: undefined });
  }
  const date: unknown = document.getAttribute('revdate');
  const hasOwnDate = document.hasAttribute('date') || document.hasAttribute('page-date');
  if (typeof date !== 'string' || date.includes('{') || hasOwnDate) return fields;
  if (WHOLE_DATE.test(date)) fields.date = date;
  else {
    warn({
      message: `The revision date ${quote(date)} names no day, so it does not date the post.`,
      hint: 'Write it as 2024-03-01.',
    });
  }
  return fields;
}
