import { expect, test } from 'vitest';
import { build, builtBlog, makeBlog } from './blog.js';

const stylesheetOf = (site) => site.page('/').attr('link[rel=stylesheet]', 'href');

test('a template replaces the built-in one of its name, and nothing else', async () => {
  const site = await builtBlog({ a: {} });
  const before = site.output();
  site.write('templates/archive.hbs', '<h1>Mine</h1>');
  await build(site);
  expect(site.page('/archive/').text('main')).toBe('Mine');
  const changed = Object.entries(site.output()).filter(([file, hash]) => before[file] !== hash);
  expect(changed.map(([file]) => file)).toEqual(['archive/index.html']);
});

test('custom.css follows the built-in styles, under a new name', async () => {
  const site = await builtBlog({ a: {} });
  const before = stylesheetOf(site);
  site.write('templates/custom.css', '@import "/font.css";\n/* Mine. */\nb::after { content: "/* kept */"; }\n');
  await build(site);
  expect(stylesheetOf(site)).toMatch(/^\/assets\/style\.[\da-f]{10}\.css$/);
  expect(stylesheetOf(site)).not.toBe(before);
  const css = site.read(`dist${stylesheetOf(site)}`);
  expect(css).toMatch(/^@import "\/font.css";\n[^@]*--color-accent[^]*\nb::after \{ content: "\/\* kept \*\/"; \}\n$/);
  expect(css).not.toContain('Mine');
});

test.each([
  ['"styles/x.css" print', '@media print {\nq {}\n}'],
  ['url( styles/x.css ) layer', '@layer {\nq {}\n}'],
  [
    "url('styles/x.css') layer(mine) supports(display: grid) (width > 9em)",
    '@media (width > 9em) {\n@supports (display: grid) {\n@layer mine {\nq {}\n}\n}\n}',
  ],
])('@import %s keeps its rules and conditions', async (target, rules) => {
  const site = makeBlog(
    {},
    { files: { 'templates/custom.css': `@import ${target};`, 'templates/styles/x.css': 'q {}' } },
  );
  await build(site);
  expect(site.read(`dist${stylesheetOf(site)}`).slice(-rules.length)).toBe(rules);
});

test('templates get every metadata key, their own partials and assets, and the helpers', async () => {
  const template = `<p>{{shout post.fields.mood}}</p>
    <p>{{post.fields.constructor}}|{{post.fields.__proto__}}|{{post.fields.toString}}</p>
    <p>{{formatDate post.date style="medium"}}</p>
    <p>{{absoluteUrl "/a b/"}} {{assetUrl "mine.js"}}</p>
    {{> own/body}}`;
  const site = makeBlog(
    { a: { mood: 'calm', constructor: 'me', ['__proto__']: 'too', body: '```\none\ntwo\n```' } },
    {
      config: { url: 'https://ann.example/blog', helpers: { shout: (text) => text.toUpperCase() } },
      files: {
        'templates/post.hbs': template,
        'templates/partials/own/body.hbs': '{{{post.content}}}',
        'templates/mine.js': 'void 0;',
      },
    },
  );
  expect((await build(site)).stderr).not.toContain('Handlebars');
  const page = site.page('/posts/a/');
  expect(page.texts('main p')).toEqual([
    'CALM',
    'me|too|',
    'Mar 1, 2024',
    expect.stringMatching(/^https:\/\/ann\.example\/blog\/a%20b\/ \/blog\/assets\/mine\.\w+\.js$/),
  ]);
  expect(page.rawText('pre').trimEnd()).toBe('one\ntwo');
});

test('a helper that is named like a variable does not disturb the built-in theme', async () => {
  const names = ['title', 'url', 'date', 'content', 'label', 'name', 'page', 'post', 'tags', 'year'];
  const helpers = Object.fromEntries(names.map((name) => [name, () => 'helper']));
  const posts = { a: { tags: ['x'] } };
  expect((await builtBlog(posts, { config: { helpers } })).output()).toEqual((await builtBlog(posts)).output());
});

test.each([
  ['post.hbs', '{{post.title}', 'not valid Handlebars'],
  ['post.hbs', '{{#if post}}\n\n\nwords\n', '{{#if}} is never closed'],
  ['post.hbs', '{{#if post}}\n{{/each}}', '{{#if}} is closed by {{/each}}'],
  ['post.hbs', '{{nosuch post}}', 'no helper "nosuch"'],
  ['post.hbs', '{{#if}}{{/if}}', 'exactly one argument'],
  ['post.hbs', '{{formatDate post.date style="odd"}}', 'no date style "odd"'],
  ['layout.hbs', '{{assetUrl "gone.css"}}', '"gone.css"'],
  ['partials/footer.hbs', '{{> nosuch}}', 'no partial "nosuch"'],
  ['partials/footer.hbs', '{{#if site}}{{fail}}{{/if}}', 'is not valid JSON'],
  ['custom.css', '@import "gone.css";', 'no stylesheet "gone.css"'],
])('a fault in %s names the file and line: %j', async (file, text, words) => {
  const config = { helpers: { fail: () => JSON.parse('no') } };
  const site = makeBlog({ a: {}, b: {} }, { config, files: { [`templates/${file}`]: `\n\n${text}` } });
  const { code, stderr } = await site.run(['build']);
  expect(code).toBe(1);
  expect(stderr).toContain(`templates/${file}:3`);
  expect(stderr).toContain(words);
  expect(stderr).not.toMatch(/^\s+at /m);
  expect(site.exists('dist/index.html')).toBe(false);
});

test('formatDate takes a date in any spelling that a post may use', async () => {
  const files = { 'templates/post.hbs': '<p id="days">{{#each post.fields.days}}{{formatDate this}}; {{/each}}</p>' };
  const site = makeBlog({ a: { days: ['1 Mar 2024', '2024-3-1', 'soon'] } }, { files });
  await site.build();
  expect(site.page('/posts/a/').text('#days')).toBe('March 1, 2024; March 1, 2024; soon;');
});

test('a partial that includes itself is named', async () => {
  const site = makeBlog({ a: {} }, { files: { 'templates/partials/footer.hbs': '{{> footer}}' } });
  expect((await site.build()).diagnostics).toMatchObject([
    { file: 'templates/partials/footer.hbs', message: expect.stringContaining('includes itself') },
  ]);
});
