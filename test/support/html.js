import { parse, serialize } from 'parse5';

/** Parses a page as a browser would. Selectors have tags, `.class`, `#id`, `[name]`, `[name=value]`, spaces, commas. */
export const parseHtml = (html) => wrap(parse(html));

function wrap(node) {
  const all = (selector) => descendants(node).filter(matcher(selector)).map(wrap);
  const one = (selector) => {
    const [first] = all(selector);
    if (!first) throw new Error(`Nothing matches "${selector}" in:\n${serialize(node).slice(0, 2000)}`);
    return first;
  };
  const attrs = (selector, name) => all(selector).flatMap(({ attributes }) => attributes[name] ?? []);
  return {
    tag: node.tagName,
    attributes: attributesOf(node),
    all,
    one,
    attrs,
    has: (selector) => all(selector).length > 0,
    attr: (selector, name) => one(selector).attributes[name],
    /** With white space collapsed, and without scripts and styles. */
    text: (selector) => (selector ? one(selector).text() : textOf(node).replace(/\s+/g, ' ').trim()),
    rawText: (selector) => (selector ? one(selector).rawText() : textOf(node)),
    texts: (selector) => all(selector).map((element) => element.text()),
    html: (selector) => (selector ? one(selector).html() : serialize(node)),
    ids: () => attrs('[id]', 'id'),
    links: () => attrs('a', 'href'),
  };
}

const attributesOf = (node) => Object.fromEntries((node.attrs ?? []).map(({ name, value }) => [name, value]));
const descendants = (node) =>
  (node.childNodes ?? []).flatMap((child) => (child.tagName ? [child, ...descendants(child)] : []));

function textOf(node) {
  const shown = (node.childNodes ?? []).filter(({ tagName }) => tagName !== 'script' && tagName !== 'style');
  return node.value ?? shown.map(textOf).join('');
}

function matcher(selector) {
  const chains = selector.match(/(?:\[[^\]]*\]|[^,])+/g).map((chain) => chain.match(/(?:\[[^\]]*\]|\S)+/g).map(step));
  return (node) => chains.some((steps) => matchesChain(node, steps));
}

function matchesChain(node, steps) {
  if (!steps.at(-1)(node)) return false;
  let next = steps.length - 2;
  for (let parent = node.parentNode; parent?.tagName && next >= 0; parent = parent.parentNode) {
    if (steps[next](parent)) next--;
  }
  return next < 0;
}

const PART = /([.#]?)([\p{L}\p{N}_-]+)|\[([\w:-]+)(?:=["']?([^\]]*?)["']?)?\]|\*/gu;

function step(compound) {
  if (compound.replace(PART, '') !== '') throw new Error(`The selector "${compound}" is not supported.`);
  const parts = [...compound.matchAll(PART)];
  return (node) => {
    const attributes = attributesOf(node);
    return parts.every(([, sign, word, name, value]) => {
      if (name) return value === undefined ? name in attributes : attributes[name] === value;
      if (sign === '.') return attributes.class?.split(/\s+/).includes(word);
      return sign === '#' ? attributes.id === word : !word || node.tagName === word;
    });
  };
}
