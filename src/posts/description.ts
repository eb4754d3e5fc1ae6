const MARKER = /^[([]?#blog[)\].,;:!]{0,2}$/i;

/** A gist's description as a title, and the `#tags` at its end. */
export function readDescription(description: string): { title?: string; tags: string[] } {
  const words = description
    .replace(/^\s*blog:/i, '')
    .split(/\s+|(?<=#[^\s#,]{1,99}),(?=#)/)
    .filter(Boolean);
  let firstTag = words.findLastIndex((word) => !/^#[^#]/.test(word) && !MARKER.test(word)) + 1;
  // "#5" is the number of something, unless it stands among tags.
  while (/^#\d+\W*$/.test(words[firstTag] ?? '')) firstTag++;
  const unmarked = (list: string[]): string[] => list.filter((word) => !MARKER.test(word));
  return {
    title: unmarked(words.slice(0, firstTag)).join(' ') || undefined,
    tags: unmarked(words.slice(firstTag)).map((word) => word.slice(1).replace(/(?<=.)[.,;]$/, '')),
  };
}
