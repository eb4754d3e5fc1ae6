import { type Diagnostic, isError, placeOf } from '../base/diagnostic.js';
import { groupByKind } from '../base/diagnostic-kinds.js';
import { count, quote } from '../base/wording.js';

/** One block of terminal output, for one diagnostic or for several of a kind. */
export interface Message {
  diagnostic: Diagnostic;
  lines: string[];
}

/** With the closing line and a little progress, a build's whole output then fits in 60 lines. */
const MOST_LINES = 54;
/** Warnings keep this much room however many errors there are. */
const FEWEST_LINES = 15;
const MOST_MESSAGE_LINES = 4;
const MOST_PLACES = 3;

/** A diagnostic in full: where, what, the fix, and the link to edit the gist. */
export function toMessage(diagnostic: Diagnostic): Message {
  const { message, hint, url } = diagnostic;
  const parts = [describePlace(diagnostic), message, hint, url];
  return { diagnostic, lines: parts.flatMap((part) => (part ? part.split('\n') : [])) };
}

/**
 * Warnings and notices, folded to fit a screen, and then the errors, which are always in full. `gap` is the number of
 * lines that are printed after each message.
 */
export function foldMessages(diagnostics: Diagnostic[], gap: number): Message[] {
  const heightOf = (messages: Message[]): number => messages.reduce((sum, { lines }) => sum + lines.length + gap, 0);
  const errors = diagnostics.filter(isError).map(toMessage);
  const room = Math.max(FEWEST_LINES, MOST_LINES - heightOf(errors));
  const groups = groupByKind(diagnostics.filter((each) => !isError(each)));

  const layouts: ((group: Diagnostic[]) => Message | Message[])[] = [
    (group) => (group.length > MOST_PLACES ? summarise(group, MOST_PLACES) : group.map(toMessage)),
    (group) => summarise(group, MOST_PLACES),
    (group) => summarise(group, 0),
  ];
  const fitting = layouts.map((layout) => groups.flatMap(layout)).find((messages) => heightOf(messages) <= room);
  if (fitting) return [...fitting, ...errors];

  // A rare warning is more likely to be news than a common one, or than a notice, so it is the last to be left out.
  const rank = ([first]: Diagnostic[]): number => (first?.severity === 'warning' ? 0 : 1);
  const ranked = groups.toSorted((a, b) => rank(a) - rank(b) || a.length - b.length);
  const shown = ranked.slice(0, room).flatMap((group) => summarise(group, 0));
  while (heightOf(shown) + 1 + gap > room) shown.pop();
  const left = count(ranked.slice(shown.length).flat().length, 'more message');
  const closing = toMessage({ severity: 'notice', message: `${left} did not fit here. --verbose shows them all.` });
  return [...shown, closing, ...errors];
}

/** The first diagnostic of a kind, with a count of the others and the first few of their places. */
function summarise([first, ...others]: Diagnostic[], mostPlaces: number): Message | [] {
  if (!first) return [];
  const rows = first.message.split('\n');
  const hidden = rows.length > MOST_MESSAGE_LINES + 1 ? rows.splice(MOST_MESSAGE_LINES).length : 0;
  if (hidden > 0) rows.push(`  and ${hidden} more (--verbose shows them all)`);
  const { lines } = toMessage({ ...first, message: rows.join('\n') });
  if (others.length === 0) return { diagnostic: first, lines };

  const places = [...new Set(others.map(describePlace))].filter(Boolean).slice(0, mostPlaces);
  const kind = `${count(others.length + 1, first.severity)} of this kind in all (--verbose shows each)`;
  lines.push(places.length > 0 ? `${kind}. The next are in:` : `${kind}.`, ...places.map((place) => `  ${place}`));
  return { diagnostic: first, lines };
}

function describePlace(diagnostic: Diagnostic): string {
  const title = diagnostic.title && quote(diagnostic.title);
  const place = placeOf(diagnostic);
  return title && !place.includes(title) ? [title, place].filter(Boolean).join(': ') : place;
}
