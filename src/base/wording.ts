export function count(amount: number, noun: string): string {
  return `${amount} ${noun}${amount === 1 ? '' : 's'}`;
}

/** Quotes an author's value for a message: on one line, and not too long. */
export function quote(value: unknown): string {
  const text = JSON.stringify(value) ?? String(value);
  return text.length > 100 ? `${text.slice(0, 98)}…"` : text;
}

/** Megabytes are rounded up, so that a file just over a limit of 10 MB is not said to be 10.0 MB. */
export function formatSize(bytes: number): string {
  if (bytes < 1024) return `${bytes} B`;
  const kilobytes = Math.round(bytes / 1024);
  return kilobytes < 1024 ? `${kilobytes} kB` : `${(Math.ceil((bytes * 10) / 1024 ** 2) / 10).toFixed(1)} MB`;
}

/** Text that is longer than `length` is cut there, and ends in an ellipsis. */
export function truncate(text: string, length: number): string {
  return text.length > length ? `${cutAt(text, length).toWellFormed()}…` : text;
}

/** Cuts text at `end`, or earlier if that would split a gist's id. Half of a secret id would escape being removed. */
export function cutAt(text: string, end: number): string {
  const start = text.slice(0, end);
  return /^[\da-f]/i.test(text.slice(end, end + 1)) ? start.replace(/(?<![\da-f])[\da-f]{4,40}$/i, '') : start;
}
