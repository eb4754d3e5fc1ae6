import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { runs } from '../support/random.js';
import { gistOf, OWN_ID, renderPage } from './render.js';

const KILN = 'import math\n\ndef cool():\n    """Wait,\n    then open."""\n    return 1\n';
const fence = (info, code) => `\`\`\`${info}\n${code}\n\`\`\`\n`;
const numbersOf = (lines) => lines.map(({ attributes }) => Number(attributes['data-line']));
const hrefsOf = (links) => links.map(({ attributes }) => attributes.href);

describe('a code file', () => {
  test('has numbered lines with anchors, and its text is as written', async () => {
    const { page, ids, assets } = await renderPage({ 'kiln.py': KILN });
    expect(numbersOf(page.all('.line'))).toEqual([1, 2, 3, 4, 5, 6]);
    expect(page.one('pre').rawText()).toBe(KILN);
    expect(page.text('#file-kiln-py-L5 .hljs-string')).toBe('then open."""');
    expect(ids).toContain('file-kiln-py-L6');
    expect(hrefsOf(page.all('figcaption a'))).toEqual(assets.map(({ path }) => path));
    expect(assets[0].path).toMatch(/^\/files\/\w+\/kiln\.py$/);
  });

  test('can be linked to by line and by range', async () => {
    const links = ['#file-kiln-py-L3', 'kiln.py#L3-L5', `https://gist.github.com/ann/${OWN_ID}#file-kiln-py-L4C2-L6C9`];
    const { page, warnings } = await renderPage({
      'kiln.py': KILN,
      'post.md': [...links, '#file-post-md-L2', '#file-kiln-py-L90'].map((href) => `[a](${href})`).join('\n'),
    });
    expect(hrefsOf(page.all('p a'))).toEqual([
      '#file-kiln-py-L3',
      '#file-kiln-py-L3-L5',
      '#file-kiln-py-L4-L6',
      '#file-post-md',
      '#file-kiln-py',
    ]);
    expect(page.has('#file-kiln-py-L3 #file-kiln-py-L3-L5')).toBe(true);
    expect(warnings).toMatchObject([{ line: 5, message: 'The link leads to line 90, but the file ends at line 6.' }]);
  });

  test('keeps any text, in any language', async () => {
    const piece = fc.constantFrom(
      '\n',
      '\n\n',
      '/*',
      '*/',
      '"',
      '`',
      '#',
      '<b>',
      '&amp;',
      ' ',
      'if',
      '"""',
      '窯',
      '${',
    );
    const name = fc.constantFrom('a.js', 'a.py', 'a.html', 'a.tf', 'a.zig', 'a.txt', 'Makefile');
    const property = fc.asyncProperty(name, fc.array(piece, { minLength: 1 }), async (file, pieces) => {
      const source = pieces.join('');
      const { page, summary } = await renderPage({ [file]: source });
      expect(page.one('code').rawText()).toBe(source);
      expect(page.all('.line')).toHaveLength(source.replace(/\n$/, '').split('\n').length);
      expect(summary).toMatch(/^.+$/);
    });
    await fc.assert(property, runs(70));
  });

  test.each([
    ['main.tf', 'resource "a" "b" {\n  size = 1 # why\n}', 'resource'],
    ['a.zig', 'pub fn main() void {}', 'pub'],
    ['a.sol', 'contract A {}', 'contract'],
    ['a.gd', 'func go():\n  pass', 'func'],
    ['A.svelte', '<script>let a = 1</script>\n<p>{a}</p>', 'let'],
    ['A.vue', '<template><p/></template>\n<script setup lang="ts">const a = 1</script>', 'const'],
    ['Podfile', 'target "A" do\nend', 'do'],
  ])('%s is highlighted', async (name, source, keyword) => {
    expect((await renderPage({ [name]: source })).page.texts('.hljs-keyword')).toContain(keyword);
  });
});

describe('marked lines', () => {
  const FIVE = 'a\nb\nc\nd\ne';

  test.each([
    'js {2,4-5}',
    'js{2,4-5}',
    'js {2, 4-5} title="{1}.js"',
    'js:app.js {2,4-5}',
    'go {linenos=false,hl_lines=[2,"4-5"]}',
    'go{hl_lines=["2", "4-5"]}',
    'py hl_lines="2 4-5"',
    '{2,4-5}',
  ])('are read from %s', async (info) => {
    const { page, warnings } = await renderPage(fence(info, FIVE));
    expect(page.texts('mark.line')).toEqual(['b', 'd', 'e']);
    expect(page.one('pre').rawText()).toBe(`${FIVE}\n`);
    expect(page.has('[data-line]')).toBe(false);
    expect(warnings).toEqual([]);
  });

  test('count from the top of a fence that asks for other numbers', async () => {
    const { page } = await renderPage(fence('go {linenos=table,hl_lines=[2],linenostart=199}', 'a\nb'));
    expect(numbersOf(page.all('.line'))).toEqual([199, 200]);
    expect(page.texts('mark')).toEqual(['b']);
  });

  test('past the end give a warning', async () => {
    const { page, warnings } = await renderPage(fence('js {5-999999999}', FIVE));
    expect(page.texts('mark')).toEqual(['e']);
    expect(warnings).toMatchObject([{ line: 1, message: expect.stringContaining('past the end') }]);
  });
});

describe('an excerpt', () => {
  const excerpt = (attributes) =>
    renderPage({ 'kiln.py': KILN, 'post.md': `<gist file="kiln.py" ${attributes}></gist>` });

  test('has its real numbers and colours, and leads to the whole file', async () => {
    const { page, warnings } = await excerpt('lines="5-6" mark="6"');
    const [part, whole] = page.all('figure');
    expect(numbersOf(part.all('.line'))).toEqual([5, 6]);
    expect(part.one('pre').rawText()).toBe('    then open."""\n    return 1\n');
    expect(part.text('.hljs-string')).toBe('then open."""');
    expect(part.texts('mark')).toEqual(['return 1']);
    expect(part.text('figcaption')).toBe('kiln.py lines 5–6');
    expect(hrefsOf(part.all('a'))).toContain('#file-kiln-py-L5-L6');
    expect(whole.has('#file-kiln-py-L5')).toBe(true);
    expect(warnings).toEqual([]);
  });

  test.each([
    ['1,3-4', [1, 3, 4]],
    ['L6-L5', [5, 6]],
    ['5-', [5, 6]],
    ['5-20', [5, 6], /past the end of "kiln.py", which has 6 lines/],
    ['7', [], /past the end/],
    ['0-2', [], /not a range/],
    ['some', [], /not a range/],
  ])('of lines %j shows %j', async (lines, numbers, warning) => {
    const { page, warnings } = await excerpt(`lines="${lines}"`);
    expect(numbersOf(page.all('.line')).slice(0, -6)).toEqual(numbers);
    expect(warnings).toMatchObject(
      warning ? [{ file: 'post.md', line: 1, message: expect.stringMatching(warning) }] : [],
    );
  });
});

test.each([
  [
    'a.py',
    '#!/usr/bin/env python3\n# -*- coding: utf-8 -*-\n"""Cool a kiln\nslowly.\n\nUsage: a.py"""',
    'Cool a kiln slowly.',
  ],
  ['a.py', '# Copyright 2020 A\n# Licensed under the MIT License.\n\n"""Cool a kiln."""', 'Cool a kiln.'],
  ['a.py', '# /// script\n# dependencies = ["rich"]\n# ///\n# Cool a kiln.', 'Cool a kiln.'],
  [
    'a.c',
    '/*\n * Copyright (c) 2020 A\n *\n * Permission is hereby granted.\n *\n * THE SOFTWARE IS SOLD.\n */\nint a;',
    'C, 8 lines',
  ],
  ['a.c', '#include <stdio.h>\n#define A 1', 'C, 2 lines'],
  [
    'a.go',
    '// SPDX-License-Identifier: MIT\n\n// Package kiln cools kilns.\npackage kiln',
    'Package kiln cools kilns.',
  ],
  ['a.js', '/* eslint-disable no-undef */\n/**\n * @file Cools a kiln.\n * @author A\n */', 'Cools a kiln.'],
  ['a.js', '// ==UserScript==\n// @name Wide\n// @description Widens the page\n// ==/UserScript==', 'Widens the page'],
  ['a.js', '// const a = 1;\nrun()\n// Too late to count.', 'JavaScript, 3 lines'],
  ['a.sh', '#!/bin/sh\n##########\n# a.sh\n# Backs up photos\n##########\nls', 'Backs up photos'],
  ['a.sh', '# This file is part of Kiln.\n\n# Cools a kiln\n# Adapted from a script by Bo', 'Cools a kiln'],
  [
    'a.sh',
    '# ex: ts=8\n# $Id: a.sh,v 1.4 $\n# Lists the files\n# created by a run',
    'Lists the files created by a run',
  ],
  ['a.sql', '-- Pots by glaze\nselect 1', 'Pots by glaze'],
  ['a.php', '<?php\n// Counts the pots\n', 'Counts the pots'],
  ['a.ps1', '<#\n.SYNOPSIS\nSends the mail\n#>', 'Sends the mail'],
  ['a.rb', '# frozen_string_literal: true\n# 窯を冷やす\n', '窯を冷やす'],
  ['gistfile1.txt', '#!/usr/bin/env python\npass\n', 'Python, 2 lines'],
  ['gistfile1.txt', 'Dry the pots for a week before you fire them.', 'Dry the pots for a week before you fire them.'],
  ['a.unknown', 'x', '1 line'],
  ['a.hs', '{-# LANGUAGE GADTs #-}\n-- | Lenses from scratch\nmodule A', 'Lenses from scratch'],
  ['a.el', ';;; a.el --- Jump around -*- lexical-binding: t -*-\n(go)', 'Jump around'],
  ['b.ps1', '<#\n.SYNOPSIS\nSends mail.\n.DESCRIPTION\nAt great length.\n#>', 'Sends mail.'],
  ['a.mmd', '%% How a pot is made\ngraph LR\nA --> B', 'How a pot is made'],
  ['out.txt', '\x1b[32mThe firing has finished without errors.\x1b[0m', 'The firing has finished without errors.'],
])('with no prose, %s holding %j has the summary %j', async (name, source, summary) => {
  expect(await renderPage({ LICENSE: '# The terms of use', [name]: source })).toMatchObject({ summary });
});

test('a post that is only a fence takes its summary from that', async () => {
  expect(await renderPage(fence('py', '# Cool it slowly.\ngo()'))).toMatchObject({ summary: 'Cool it slowly.' });
});

describe('a long block', () => {
  const repeat = (line, count = 3000) => Array.from({ length: count }, (_, n) => `${line(n)}\n`).join('');

  test.each([
    ['a.json', repeat(() => '{ "glaze": "tenmoku" },'), 'JSON, 3000 lines'],
    ['a.txt', repeat((n) => `12:00 INFO probe ${n} ok`), 'Text, 3000 lines'],
    ['a.sql', repeat(() => "INSERT INTO pots VALUES ('jug');"), 'SQL, 3000 lines'],
    ['a.js', `${'go(a,b);'.repeat(4000)}\n`, 'JavaScript, 1 line'],
    [
      'post.md',
      fence(
        'json',
        repeat(() => '"a b c",'),
      ),
      'JSON, 3001 lines',
    ],
  ])('of data in %s is folded, and is neither reading nor indexed', async (name, source, label) => {
    const { page, readingMinutes } = await renderPage({ [name]: source });
    expect(page.text('details[data-pagefind-ignore] summary')).toBe(label);
    expect(page.has('details[open]')).toBe(false);
    expect(readingMinutes).toBe(1);
  });

  test.each([
    ['a.py', repeat(() => 'total = weigh(pot) + total', 600)],
    ['a.txt', repeat(() => 'Dry the pots for a week before you fire them.', 600)],
  ])('of code or prose in %s stays open', async (name, source) => {
    const { page, readingMinutes } = await renderPage({ [name]: source });
    expect(page.has('details')).toBe(false);
    expect(readingMinutes).toBeGreaterThan(5);
  });

  test('of too many lines is shown without numbers', async () => {
    const { html } = await renderPage({ 'a.txt': 'a\n'.repeat(50_001) });
    expect(html).toContain('a\n'.repeat(50_001));
  });
});

describe('terminal colour codes', () => {
  test.each([
    ['', '\x1b[1;31mFAIL\x1b[0m one'],
    ['js', '\x1b]0;title\x07\x1b[2K\x1b[38;5;196mFAIL\x1b(B\x1b[m one'],
    ['console', '^[[91mFAIL^[[0m one'],
    ['text', '␛[38;2;250;10;10mFAIL␛[39m one'],
    ['ansi', '[31mFAIL[0m one'],
    ['bash', '[31mFAIL[39m one'],
    ['', '[01;31m[KFAIL[m[K one'],
  ])('in a %j fence become colours: %j', async (info, output) => {
    const { page } = await renderPage(fence(info, output));
    expect(page.one('pre').rawText()).toBe('FAIL one\n');
    expect(page.texts('.ansi-red')).toEqual(['FAIL']);
  });

  test.each([
    ['', '[31mFAIL', 'FAIL'],
    ['', '[[31mERROR[0m] [main] rate(hits[5m]) [30m ago]', '[ERROR] [main] rate(hits[5m]) [30m ago]'],
    ['', 'rate(hits[30m])', 'rate(hits[30m])'],
    ['bash', 'RED="^[[31m"', 'RED="^[[31m"'],
    ['bash', 'say "${ESC}[0m"', 'say "${ESC}[0m"'],
  ])('that lost their escape character are told from brackets: %j, %j', async (info, pasted, shown) => {
    const { page } = await renderPage(fence(info, pasted));
    expect(page.one('pre').rawText()).toBe(`${shown}\n`);
  });

  test('stay where a program writes them', async () => {
    const command = String.raw`printf '\033[31mred\e[0m'`;
    const { page } = await renderPage({ 'post.md': fence('console', command), 'a.sh': 'echo "\x1b[31m"' });
    expect(page.all('pre').map((pre) => pre.rawText())).toEqual([`${command}\n`, 'echo "\x1b[31m"']);
  });

  test('never reach the page, and take no text with them', async () => {
    const escape = fc.constantFrom(
      '\x1b[31m',
      '\x1b[0m',
      '\x1b[?25l',
      '\x1b[38:5:3m',
      '\x1b[7m',
      '\x1b[48;5m',
      '\x1b]8;;x\x1b\\',
    );
    const words = fc.constantFrom('a', '<b>', '&', '\n', '1;', 'm', '[');
    const property = fc.asyncProperty(fc.array(fc.tuple(escape, words), { minLength: 1 }), async (runs) => {
      const { page } = await renderPage({ 'out.log': runs.flat().join('') });
      expect(page.one('code').rawText()).toBe(runs.map(([, text]) => text).join(''));
    });
    await fc.assert(property, runs(35));
  });
});

describe('an embed', () => {
  const ID = 'bbbbbbbbbbbbbbbbbbbb';
  const DRAFT = '---\ndraft: true\n---\nHIDDEN';
  const embed = (markdown, files, { known, ...details } = {}) => {
    const gist = gistOf(files, { id: ID, url: `https://gist.github.com/bo/${ID}`, ...details });
    return renderPage(markdown, { lookups: { embed: () => gist, gist: (id) => (id === ID ? known : undefined) } });
  };

  test('can be written as <code data-gist-id>', async () => {
    const tag = `<code data-gist-id="${ID}" data-gist-file="kiln.py" data-gist-line="3-4" data-gist-highlight-line="4" data-gist-hide-footer="true"></code>`;
    const { page, warnings } = await embed(`${tag}\n\n<code data-gist-id="${ID}"></code>\n\n\`${tag}\``, {
      'a.js': 'go',
      'kiln.py': KILN,
    });
    expect(page.all('figure').map((figure) => numbersOf(figure.all('.line')))).toEqual([
      [3, 4],
      [1],
      [1, 2, 3, 4, 5, 6],
    ]);
    expect(numbersOf(page.all('mark'))).toEqual([4]);
    expect(page.text('p code')).toBe(tag);
    expect(warnings).toEqual([]);
  });

  test('shows and serves nothing that the gist hides', async () => {
    const { html, assets, page } = await embed(
      `{% gist ${ID} %}\n\n{% gist ${ID} metadata.json %}\n\n{% gist ${ID} later.md %}`,
      {
        'a.py': 'pass',
        'later.md': DRAFT,
        'metadata.json': '{ "note": "HIDDEN" }',
        'post.md': '---\nnote: HIDDEN\n---\nShown %% HIDDEN %% <!-- HIDDEN --> `<!-- code -->`',
      },
    );
    expect(html).not.toContain('HIDDEN');
    expect(page.texts('pre')).toEqual(['pass', 'Shown `<!-- code -->`']);
    expect(assets.map(({ file }) => file.name)).toEqual(['a.py']);
  });

  test.each([
    ['its description', {}, { description: 'Soon #draft' }],
    ['its main file', { 'post.md': DRAFT }, {}],
    ['its sidecar', { 'meta.json': '{ "published": false }' }, {}],
    ['its entry', {}, { known: { isSecret: false, hasEntry: true, posts: [] } }],
  ])('of a gist that is a draft by %s shows none of it', async (_, files, details) => {
    const { html, assets, warnings } = await embed(`{% gist ${ID} a.py %}`, { 'a.py': 'HIDDEN', ...files }, details);
    expect(html).toBe('<p>a private gist</p>');
    expect(assets).toEqual([]);
    expect(warnings).toMatchObject([{ message: expect.stringContaining('not published') }]);
  });

  test("of some lines of a secret gist does not serve the file's other lines", async () => {
    const tag = `<gist src="https://gist.github.com/${ID}.js" lines="2"></gist>`;
    const { html, assets } = await embed(tag, { 'a.py': 'HIDDEN\nshown\nHIDDEN' }, { url: undefined });
    expect(html).toContain('shown');
    expect(html).not.toMatch(/HIDDEN|href/);
    expect(assets).toEqual([]);
  });
});
