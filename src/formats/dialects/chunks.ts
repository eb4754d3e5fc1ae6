import type { Format } from '../format.js';
import { format as markdown } from '../markdown/markdown.js';
import { keyOf, KEYS } from '../metadata/keys.js';
import { splitFrontMatter } from '../metadata/split.js';
import { withoutDivs } from './divs.js';

/** Quarto fills these in on the day that it renders. */
const DAY_OF_RENDERING = /^(?:today|now|last-modified)$/i;

/** R Markdown, Quarto and Livebook: Markdown whose code chunks are shown and never run. */
export const format: Format = {
  readMetadata(name, source, warn) {
    const metadata = splitFrontMatter(name, source, warn);
    const isGiven = ([key, value]: [string, unknown]): boolean =>
      ![...KEYS.date, ...KEYS.updated].includes(keyOf(key)) ||
      typeof value !== 'string' ||
      !DAY_OF_RENDERING.test(value);
    return { ...metadata, fields: Object.fromEntries(Object.entries(metadata.fields).filter(isGiven)) };
  },
  withoutHidden: withoutDivs,
  toTree: (document, context) => markdown.toTree({ ...document, text: withoutDivs(document.text) }, context),
};
