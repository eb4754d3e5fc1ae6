import { asFields, type Fields } from '../../base/records.js';
import { findFrontMatter } from '../metadata/front-matter.js';
import { DRAFT_KEYS, hides, HIDING_KEYS, keyOf, KEYS, LENIENT_KEYS, mentionsKnownKey } from '../metadata/keys.js';
import { type Cell, type Notebook, tryNotebook } from './read-notebook.js';

const OPENS_WITH_HIDING_KEY = new RegExp(`^(?:${HIDING_KEYS.join('|')})[ \\t]*:`, 'i');
/** A key of the JSON, or one that starts a line of a cell. */
const SETTING = /(?:"|\\n)([a-z]+)(?:\\?")?[ \t]*[:=][ \t]*(?:\\?["'])?([\w-]+)/gi;

/** The notebook's metadata as lines of "key: value". */
export function notebookHeader(source: string): string {
  const notebook = tryNotebook(source);
  const fields = notebook ? postFields(notebook) : hidingFieldsOfBroken(source);
  const lines = Object.entries(fields).flatMap(([key, value]) =>
    [value].flat().flatMap((item) => (typeof item === 'object' ? [] : `${key}: ${JSON.stringify(item)}`)),
  );
  const cell = notebook && frontMatterCell(notebook);
  return [...lines, cell ? (findFrontMatter(frontMatterOf(cell))?.text ?? '') : ''].join('\n');
}

/** Any tool may write to a notebook's own metadata, so only what plainly describes or hides the post is taken. */
export function postFields({ metadata }: Notebook): Fields {
  return Object.fromEntries(Object.entries(metadata).filter(([key, value]) => describesPost(keyOf(key), value)));
}

function describesPost(key: string, value: unknown): boolean {
  if ([...HIDING_KEYS, ...LENIENT_KEYS.noindex].includes(key)) return true;
  if (key === 'date') return typeof value === 'string' && /^\d{4}-\d\d-\d\d/.test(value);
  if (key === 'tags') return [value].flat().every((tag) => typeof tag === 'string');
  if (KEYS.authors.includes(key)) {
    return [value].flat().every((author) => typeof (asFields(author).name ?? author) === 'string');
  }
  return ['title', 'description', 'summary'].includes(key) && typeof value === 'string';
}

/** A draft stays one when its JSON is broken, and so does a post that is unlisted or dated in the future. */
export function hidingFieldsOfBroken(source: string): Fields {
  const fields: Fields = {};
  for (const [, written = '', value = ''] of source.matchAll(SETTING)) {
    const key = written.toLowerCase();
    if (DRAFT_KEYS.includes(key) && hides(key, value)) fields[key] = value;
    if (key === 'unlisted' || key === 'noindex') fields[key] ??= value;
    if (key === 'date' && /^\d{4}-\d\d-\d\d/.test(value)) fields.date ??= value.slice(0, 10);
  }
  return fields;
}

/** The first raw cell, if it holds front matter. Colab has no raw cells, so the first text cell may hold it too. */
export function frontMatterCell({ cells }: Notebook): Cell | undefined {
  const written = cells.filter((cell) => cell.source.trim() !== '' && !isColabBadge(cell));
  const candidates = [written.find(({ type }) => type === 'raw'), written.find(({ type }) => type === 'markdown')];
  return candidates.find((cell) => cell && findFrontMatter(frontMatterOf(cell))?.isCertain);
}

/** A raw cell that is nothing but keys and values needs no lines of "---" around it. */
export function frontMatterOf({ type, source }: Cell): string {
  const text = source.trim();
  const isKeys = /^[\w-]+:\s/.test(text) && (mentionsKnownKey(text) || OPENS_WITH_HIDING_KEY.test(text));
  return type === 'raw' && isKeys && !findFrontMatter(source) ? `---\n${text}\n---\n` : source;
}

/** Colab puts this cell first when it saves a notebook to a gist. */
export function isColabBadge({ metadata, source }: Cell): boolean {
  return metadata.id === 'view-in-github' && source.includes('colab-badge.svg');
}
