import { mapProseLines } from './fenced-lines.js';

/** A line that opens or closes one of Pandoc's divs, such as `::: {.callout-note}`. */
const DIV = /^ {0,3}:{3,}[ \t]*(\{.*\}|[\w-]+)?[ \t:]*$/;
const CALLOUT = /\bcallout-(note|tip|important|warning|caution)\b/;
const TITLE = /\stitle=(["'])(.+?)\1/;
const CONDITION = /\b(when|unless)-(format|profile)=["']?([\w-]+)/g;

/** A callout becomes an alert, and Quarto's hidden content goes. Any other div leaves its content. */
export function withoutDivs(text: string): string {
  /** By line index, the attributes of the div that opens there, or '' where one closes. */
  const fences = new Map<number, string>();
  mapProseLines(text, (line, index) => {
    const match = DIV.exec(line);
    if (match) fences.set(index, match[1] ?? '');
    return line;
  });
  const open: ('alert' | 'hidden' | 'plain')[] = [];
  const lines = text.split('\n').map((line, index) => {
    const attributes = fences.get(index);
    // An alert cannot stand within another block.
    const alert = open.length === 0 ? CALLOUT.exec(attributes ?? '')?.[1] : undefined;
    if (attributes) open.push(isHidden(attributes) ? 'hidden' : alert ? 'alert' : 'plain');
    else if (attributes === '') open.pop();
    const shown = open.includes('hidden') ? '' : attributes === undefined ? line : titleOf(attributes);
    if (open[0] !== 'alert') return shown;
    return alert ? `> [!${alert}]${shown && `<br>${shown}`}` : `> ${shown}`;
  });
  return lines.join('\n');
}

/** A callout's title as Markdown. It stays on one line, so that warnings name the right lines below it. */
function titleOf(attributes: string): string {
  const title = CALLOUT.test(attributes) ? TITLE.exec(attributes)?.[2] : undefined;
  return title ? `<strong>${title}</strong><br>` : '';
}

/** Whether Quarto would leave the div out of a web page that is made with no profile. */
function isHidden(attributes: string): boolean {
  const classes = attributes.startsWith('{') ? attributes.split(/[\s{}]+/) : [`.${attributes}`];
  const isMet = [...attributes.matchAll(CONDITION)].every(
    ([, word, subject, value = '']) => (subject === 'format' && value.startsWith('html')) === (word === 'when'),
  );
  return classes.includes('.hidden') || classes.includes(isMet ? '.content-hidden' : '.content-visible');
}
