export function count(amount: number, noun: string): string {
  return `${amount} ${noun}${amount === 1 ? '' : 's'}`;
}

/** Quotes an author's value for a message: on one line, and not too long. */
export function quote(value: unknown): string {
  const text = JSON.stringify(value) ?? String(value);
  return text.length > 100 ? `${text.slice(0, 98)}…"` : text;
}

export function formatSize(bytes: number): string {
  if (bytes < 1024) return `${bytes} B`;
  return bytes < 1024 ** 2 ? `${Math.round(bytes / 1024)} kB` : `${(bytes / 1024 ** 2).toFixed(1)} MB`;
}

/** The text up to `end`, less any piece of a gist's id there: a secret id is taken out later only if it is whole. */
export function cutAt(text: string, end: number): string {
  const start = text.slice(0, end);
  return /^[\da-f]/i.test(text.slice(end, end + 1)) ? start.replace(/(?<![\da-f])[\da-f]{4,40}$/i, '') : start;
}
