import fc from 'fast-check';
import { expect, test } from 'vitest';
import { withoutNotes } from '../../lib/formats/markdown/notes.js';
import { render, renderComment } from '../render/render.js';
import { runs } from '../support/random.js';

test.each([
  ['in a sentence', 'Fire %% SECRET %% slowly %%SECRET%%.', 'Fire slowly.'],
  ['before a word', 'Fire %%SECRET%%slowly', 'Fire slowly'],
  ['at the start of a line', '%% SECRET %%     # Fire', '# Fire'],
  ['at the end of a line', 'Fire  %% SECRET %% \nslowly', 'Fire \nslowly'],
  ['on its own line', 'Fire\n%% SECRET %% %% SECRET %%\nslowly', 'Fire\nslowly'],
  ['over paragraphs', 'A\n\n%%\n# SECRET\n\n- SECRET\n%%\n\nB', 'A\n\n\nB'],
  ['from one sentence to another', 'A %% SECRET\n\nSECRET %% b', 'A b'],
  ['as an item or in a quote', '- a\n- %% SECRET %%\n- b\n\n> c\n> %% SECRET\n> %%\n> d', '- a\n- b\n\n> c\n> d'],
  ['in a table', '|a|\n|-|\n%% SECRET %%\n|b %% SECRET | x %%|', '|a|\n|-|\n|b |'],
  ['around a diagram', '%%\n```mermaid\n%% SECRET\n```\nSECRET\n%%\nA', 'A'],
  ['around a fence that is left open', '%%\n```\nSECRET\n%%\nA', 'A'],
  ['with a stray backtick', 'A %% SECRET ` SECRET %% `b` c %% SECRET %%', 'A `b` c'],
  ['ending in a URL', 'A %% https://SECRET.example/x%% b', 'A b'],
  ['in HTML and in alt text', '<div>a %% SECRET %%</div>\n\n![b %% SECRET %%](c)', '<div>a </div>\n\n![b ](c)'],
  ['after a mark with no partner', 'I am 100%% sure.\n\n%% SECRET %%\nA', 'I am 100%% sure.\n\nA'],
  ['before a mark with no partner', '%%\nSECRET\n%%\nI am 100%% sure.', 'I am 100%% sure.'],
  ['that starts like a cell magic', 'A %%time for SECRET%% b %%file SECRET %%', 'A b'],
  ['that ends like a cell magic', 'A %% SECRET %%time', 'A time'],
  ['with three signs, or two in a row', 'A %%% SECRET %%% b %%SECRET%%%%SECRET%%', 'A b'],
])('a note %s is left out', async (_, written, kept) => {
  expect(await withoutNotes(written, 'post.md')).toBe(kept);
  const { warnings, ...body } = await render(written);
  expect(JSON.stringify([body, warnings])).not.toMatch(/secret/i);
  expect(warnings).toMatchObject([{ severity: 'notice', file: 'post.md' }]);
});

test.each([
  'Write `%% a note %%` or `%%` and `%%`.',
  '```mermaid\n%% one\ngraph TD\n%% two\n```',
  '    %% indented %%',
  '<pre>%% a %%</pre>',
  'It never %% closes.',
  '%% It never closes.\n\n```erlang\n%% a comment\n```',
  'Use %%timeit here,\n\nand %%writefile a.py there.',
  'Escaped \\%% twice \\%%',
  '$$\na %% one\n+ b %% two\n$$',
])('%j holds no note', async (written) => expect(await withoutNotes(written, 'post.md')).toBe(written));

test('a note is in no title, heading id or summary, and messages keep the lines of the file', async () => {
  const written = '%% a\n\nb %%\n# Kiln %% c %%\n\n%% d %%\nWords.\n\n## Fire %% e %%\n\n[x](javascript:y)\n\n<script>';
  const { title, summary, headings, warnings } = await render(written, {
    metadata: { title: undefined },
    firstLine: 4,
  });
  expect([title, summary.slice(0, 6), headings]).toEqual(['Kiln', 'Words.', [{ id: 'fire', text: 'Fire', level: 2 }]]);
  expect(warnings.map(({ line }) => line)).toEqual([4, 16, 14]);
  expect(warnings[0].message).toContain('Also on lines 7, 9, 12.');
});

test("a reader's comment has no notes", async () => expect(await renderComment('a %% b %%')).toBe('<p>a %% b %%</p>'));

test('whatever prose surrounds a note or lies in it, the note goes and the prose stays', () => {
  const pieces = ['word', ' ', '\n', '\n\n', '*', '**', '[', '](u)', '|', '\n> ', '\n- ', '\n# ', '<b>', '50% ', '窯'];
  const prose = fc.array(fc.constantFrom(...pieces), { maxLength: 8 }).map((parts) => parts.join(''));
  const property = fc.asyncProperty(fc.array(fc.tuple(prose, prose), { maxLength: 4 }), async (pairs) => {
    const written = pairs.map(([shown, hidden]) => `${shown}SHOWN %% SECRET${hidden}SECRET %% SHOWN`).join('\n\n');
    const kept = await withoutNotes(written, 'post.md');
    expect(kept).not.toContain('SECRET');
    expect(kept.split('SHOWN')).toHaveLength(pairs.length * 2 + 1);
  });
  return fc.assert(property, runs(100));
});
