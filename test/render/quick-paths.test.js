// Each shortcut that stands in for a library must give what the library would.
import fc from 'fast-check';
import { raw } from 'hast-util-raw';
import { toHtml } from 'hast-util-to-html';
import { all, createLowlight } from 'lowlight';
import temml from 'temml';
import { expect, test } from 'vitest';
import { commonLanguage } from '../../lib/render/code/aliases.js';
import { highlighterFor } from '../../lib/render/code/grammars.js';
import { isPlainMath, sanitizeMath } from '../../lib/render/html/sanitize-math.js';
import { IdRegistry } from '../../lib/render/id-registry.js';
import { serialize } from '../../lib/render/serialize.js';
import { runs } from '../support/random.js';
import { renderPage } from './render.js';

test('serialize gives the bytes of hast-util-to-html', () => {
  const words = fc.string({ unit: fc.constantFrom(...'ab <>&"\'`=\0\n\t\u00a0é😀'), maxLength: 4 });
  const value = fc.oneof(
    words,
    fc.array(words, { maxLength: 2 }),
    fc.constantFrom(0, -1, true, false, null, undefined),
  );
  const names = fc.constantFrom('className', 'href', 'id', 'tabIndex', 'ariaLabel', 'title');
  const { node } = fc.letrec((tie) => ({
    node: fc.oneof(
      { maxDepth: 3 },
      fc.record({ type: fc.constantFrom('text', 'raw'), value: words }),
      fc.record({
        type: fc.constant('element'),
        tagName: fc.constantFrom(...'p a span code pre li h2 div table td img br script style svg'.split(' ')),
        properties: fc.dictionary(names, value, { maxKeys: 2 }),
        children: fc.array(tie('node'), { maxLength: 3 }),
      }),
    ),
  }));
  const options = { allowDangerousHtml: true, characterReferences: { useNamedReferences: true } };
  const property = fc.property(fc.array(node, { maxLength: 3 }), (children) => {
    expect(serialize({ type: 'root', children })).toBe(toHtml({ type: 'root', children }, options));
  });
  fc.assert(property, runs(1000));
});

test('every language and alias of highlight.js is highlighted as the library would', async () => {
  const lowlight = createLowlight();
  const names = new Set(Object.keys(all));
  for (const [name, define] of Object.entries(all)) {
    lowlight.register(name, (hljs) => {
      const grammar = define(hljs);
      for (const alias of grammar.aliases ?? []) names.add(alias.toLowerCase());
      return grammar;
    });
  }
  expect(names.size).toBeGreaterThan(350);
  expect([...names].filter((name) => !highlighterFor(commonLanguage(name)))).toEqual([]);

  const code = 'if (a) return "b" + 12; // c\n# d\n';
  const { page } = await renderPage([...names].map((name) => `~~~${name}\n${code}~~~`).join('\n'));
  const blocks = page.all('code');
  const scopes = ({ children = [] }) =>
    children.flatMap((node) => [node.properties?.className.join(' ') ?? [], scopes(node)].flat());
  for (const [index, name] of [...names].entries()) {
    const expected = scopes(lowlight.highlight(commonLanguage(name), code));
    expect.soft(blocks[index].attrs('span', 'class'), name).toEqual(expected);
  }
});

test.each(['objective-c', 'mysql', 'racket', 'diff-js', 'dotenv', 'batchfile', 'jl', 'wat'])(
  '%s, which highlight.js does not know by that name, has a grammar',
  (name) => expect(highlighterFor(commonLanguage(name))).toBeTypeOf('function'),
);

test('math that skips cleaning is math that cleaning would not change', () => {
  const parse = (value) => raw({ type: 'root', children: [{ type: 'raw', value }] });
  for (const tex of String.raw`x^2 \frac{a_1}{b} \sum_{i=1}^n\sqrt[3]{i} \text{<b>"\&} f(x)\,dx`.split(' ')) {
    const markup = temml.renderToString(tex, { annotate: true, displayMode: true });
    expect(isPlainMath(markup), markup).toBe(true);
    expect(toHtml(sanitizeMath(parse(markup), new IdRegistry()))).toBe(toHtml(parse(markup)));
  }
  const others = ['<img>', '<!--', '<mi id="a">', '<mi href="a">', '<mi onclick="a">', '<mi class="a"onclick="b">'];
  others.push('<mi style="position:fixed">', '<mi style="display:url(a)">', '</span>', '<annotation-xml>');
  expect(others.filter((markup) => isPlainMath(`<math>${markup}</math>`))).toEqual([]);
});
