import type { PostContext } from './post-context.js';
import { openLiquid } from './render-liquid.js';
import { replaceTags, type Tag } from './replace-tags.js';

const OPENER = /^\{%-?\s*(if|unless|case|for|tablerow|capture)\b/;
const CLOSER = /^\{%-?\s*end(if|unless|case|for|tablerow|capture)\b/;

/** Replaces each loop, condition, include or variable of a Jekyll post by what it showed, where that can be told. */
export function followLogic(source: string, tags: Tag[], context: PostContext): Tag[] {
  const render = openLiquid(context);
  const textOf = ({ start, end }: Tag): string => source.slice(start, end);
  // Liquid does not know Jekyll's own tags, so it gets what they became.
  const forLiquid = (tag: Tag): string =>
    tag.converted === undefined || source.startsWith('{{', tag.start)
      ? textOf(tag)
      : `{% raw %}${tag.converted}{% endraw %}`;
  const result: Tag[] = [];
  for (const group of groupBlocks(tags, textOf)) {
    const start = group[0]?.start ?? 0;
    const end = group.at(-1)?.end ?? 0;
    const isDone = group.every(({ converted }) => converted !== undefined);
    const converted = isDone ? undefined : render(replaceTags(source, group, forLiquid, start, end));
    if (converted === undefined) {
      result.push(...group);
      continue;
    }
    // A hyphen, as in `{%- if -%}`, takes away the white space on that side.
    const previous = result.at(-1)?.end ?? 0;
    const from = source[start + 2] === '-' ? previous + source.slice(previous, start).trimEnd().length : start;
    const to = source[end - 3] === '-' ? source.length - source.slice(end).trimStart().length : end;
    result.push({ start: from, end: to, converted });
  }
  return result;
}

/** Puts the tags of each block, from `for` to `endfor` say, into one group. Any other tag is a group of its own. */
function groupBlocks(tags: Tag[], textOf: (tag: Tag) => string): Tag[][] {
  const groups: Tag[][] = [];
  let depth = 0;
  for (const tag of tags) {
    if (depth > 0) groups.at(-1)?.push(tag);
    else groups.push([tag]);
    depth = Math.max(0, depth + Number(OPENER.test(textOf(tag))) - Number(CLOSER.test(textOf(tag))));
  }
  return groups;
}
