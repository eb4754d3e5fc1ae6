// Compares the pages of random stories with the plainest way to play one: keep the whole state, and run Mustache.
import fc from 'fast-check';
import Mustache from 'mustache';
import { expect, test } from 'vitest';
import { readGistFile } from '../../lib/gists/gist.js';
import { readPost } from '../../lib/posts/read-post.js';
import { runs } from '../support/random.js';

const SCENES = ['index', 'a', 'b', 'c', 'd'];
const SETTINGS = { timeZone: 'UTC', url: 'https://ann.example', language: 'en', languages: [] };

/** Takes `{ state, text }` by the scene's name. Gives every page, the first first. */
async function pagesOf(story) {
  const files = Object.entries(story).map(([name, { state = {}, text }]) => {
    const bytes = Buffer.from(`---\nstate: ${JSON.stringify(state)}\n---\n${text}`);
    return { name: `${name}.md`, bytes, size: bytes.length, hash: name, location: name };
  });
  const entry = { path: 'story', metadata: { story: true } };
  const { parts, ...first } = await readPost(entry, { description: '', files }, SETTINGS, readGistFile, () => {});
  return [first, ...parts];
}

const textOf = (page) => page.documents[0].filled.text;
const each = (length, make) => Array.from({ length }, (_, n) => make(n));

const key = fc.constantFrom('x', 'y', 'z');
const { text } = fc.letrec((tie) => ({
  text: fc.array(tie('piece'), { maxLength: 4 }).map((pieces) => pieces.join('')),
  piece: fc.oneof(
    { maxDepth: 3 },
    fc.constantFrom(...SCENES.map((name) => `[go](${name}) `), '[go]({{to}}) ', 'word ', 'line\n'),
    fc.constantFrom('{{x}}; ', '{{{y}}}; ', '{{z.x}}; ', '{{! note }}\n', '{{#x}}\n{{.}}\n{{/x}}\n'),
    fc.tuple(fc.constantFrom('#', '^'), key, tie('text')).map(([mark, k, inner]) => `{{${mark}${k}}}${inner}{{/${k}}}`),
  ),
}));
const scalar = fc.constantFrom(true, false, 0, 7, '', 'R&D', null, [], ['p', 'q']);
const state = fc.record(
  { x: scalar, y: scalar, z: fc.constantFrom(false, { x: 'inner' }), to: fc.constantFrom(...SCENES) },
  { requiredKeys: [] },
);
const scene = fc.record({ state, text: text.map((body) => `Scene\n\n${body}`) });
const stories = fc.record(Object.fromEntries(SCENES.map((name) => [name, scene])));

/** Every position of a story, as `{ id, name, text, next }`, where `next` has a position for each scene it links to. */
function playPlainly(story) {
  const positions = new Map();
  const enter = (name, before) => {
    const now = { ...before, ...story[name].state };
    const id = JSON.stringify([name, Object.entries(now).sort()]);
    if (positions.has(id)) return positions.get(id);
    // A map has no text of its own here, where Mustache would print "[object Object]".
    const shown = Mustache.render(story[name].text, now).replaceAll('[object Object]', '');
    const position = { id, name, text: shown, next: {} };
    positions.set(id, position);
    for (const [, target] of shown.matchAll(/\[go\]\((\w+)\)/g)) position.next[target] = enter(target, now);
    return position;
  };
  enter('index', {});
  return [...positions.values()];
}

/** Two positions differ if their texts do, or if one choice leads from them to two that differ. */
function countDistinct(positions) {
  const differing = new Set();
  const differ = (a, b) =>
    a.name !== b.name ||
    a.text !== b.text ||
    Object.keys(a.next).some((name) => differing.has(a.next[name].id + b.next[name].id));
  for (let known = -1; known < differing.size;) {
    known = differing.size;
    for (const a of positions) for (const b of positions) if (differ(a, b)) differing.add(a.id + b.id);
  }
  return positions.filter((a, at) => positions.slice(0, at).every((b) => differing.has(a.id + b.id))).length;
}

test(
  'every path through a random story reads as Mustache gives it, on as few pages as can be',
  { timeout: 120_000 },
  () => {
    const property = fc.asyncProperty(stories, async (story) => {
      const pages = await pagesOf(story);
      const byKey = new Map(pages.map((page) => [page.key, page]));
      const positions = playPlainly(story);
      const compared = new Set();
      const reached = new Set();
      const compare = (position, page) => {
        if (compared.has(position.id + page.key)) return;
        compared.add(position.id + page.key);
        reached.add(page);
        expect([page.documents[0].file.name, textOf(page)]).toEqual([`${position.name}.md`, position.text]);
        expect(page.scene.exits.map(({ name }) => name)).toEqual(Object.keys(position.next));
        for (const exit of page.scene.exits) compare(position.next[exit.name], byKey.get(exit.key));
      };
      compare(positions[0], pages[0]);
      expect([byKey.size, reached.size]).toEqual([pages.length, countDistinct(positions)]);
      expect(new Set(pages.map((page) => page.documents[0].file.name)).size).toBe(SCENES.length);
    });
    return fc.assert(property, runs(50));
  },
);

test('forty choices that each matter for one scene make few pages', async () => {
  const steps = each(40, (n) => [
    [n ? `fork${n}` : 'index', { text: `{{#took${n - 1}}}Left.{{/took${n - 1}}} [L](left${n}) [R](fork${n + 1})` }],
    [`left${n}`, { state: { [`took${n}`]: true }, text: `[On](fork${n + 1})` }],
  ]);
  expect(await pagesOf(Object.fromEntries(steps.flat()))).toHaveLength(40 + 40 + 39);
});

test.each([
  [9, '{{#K}}K{{/K}}', /limit of 2,000 pages/],
  [40, '{{#K}}K{{/K}}', /limit of 2,000 pages/],
  [40, '{{#K}}{{/K}}', /limit of 2,000 pages/],
])('%i things to collect in any order, read by %s, are refused', async (things, tag, message) => {
  const index = { text: each(things, (n) => `${tag.replaceAll('K', `k${n}`)} [Take](take${n})`).join('\n') };
  const takes = each(things, (n) => [`take${n}`, { state: { [`k${n}`]: true }, text: '[Back](index)' }]);
  await expect(pagesOf({ index, ...Object.fromEntries(takes) })).rejects.toThrow(message);
});

test.each([
  [`${'{{#list}}'.repeat(30)}${'{{/list}}'.repeat(30)}`, /too many steps/],
  [`${'{{#list}}'.repeat(6)}Twelve bytes${'{{/list}}'.repeat(6)}`, /10 million characters/],
  [`${'{{#a}}'.repeat(5000)}${'{{/a}}'.repeat(5000)}`, /limit of 100 deep/],
])('a template that is past a limit is refused: %#', async (body, message) => {
  await expect(pagesOf({ index: { state: { list: each(10, (n) => n) }, text: body } })).rejects.toThrow(message);
});

test('no lookup reaches a function or a prototype', async () => {
  const names = ['constructor', '__proto__', 'toString', 'list.map', 'list.pop', 'word.big', 'map.constructor.name'];
  const tags = names.map((name) => `{{${name}}}{{#${name}}}yes{{/${name}}}`).join('');
  const state = { list: [1, 2], word: 'w', map: { a: 1 } };
  const [page] = await pagesOf({ index: { state, text: `${tags}{{#map}}${tags}{{/map}}{{list.length}}` } });
  expect(textOf(page)).toBe('2');
  const own = JSON.parse('{ "__proto__": { "lamp": true }, "constructor": "mine" }');
  expect(textOf((await pagesOf({ index: { state: own, text: '{{lamp}}{{constructor}}' } }))[0])).toBe('mine');
});
