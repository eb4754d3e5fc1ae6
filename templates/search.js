const BATCH = 10;
const PAUSE_MS = 120;

const form = document.querySelector('form.search');
const input = form.elements.q;
const status = document.querySelector('.search-status');
const list = document.querySelector('.search-results');
const more = document.querySelector('.search-more');

let unshown = [];
let pause;
// Answers can arrive out of order. Only those to the latest question are shown.
let latest = 0;

async function search() {
  const turn = ++latest;
  const query = input.value.trim();
  history.replaceState(null, '', query ? `?${new URLSearchParams({ q: query })}` : location.pathname);
  try {
    const results = query ? await find(query) : [];
    const items = await Promise.all(results.slice(0, BATCH).map(itemOf));
    if (turn !== latest) return;
    list.replaceChildren(...items);
    unshown = results.slice(BATCH);
    more.hidden = unshown.length === 0;
    const { found, nothing } = form.dataset;
    status.textContent = query && (results.length > 0 ? found.replace('{count}', results.length) : nothing);
  } catch {
    if (turn === latest) status.textContent = form.dataset.failed;
  }
}

async function find(query) {
  const pagefind = await import(form.dataset.pagefind);
  return (await pagefind.search(query)).results;
}

async function showMore() {
  const turn = latest;
  const items = await Promise.all(unshown.splice(0, BATCH).map(itemOf));
  if (turn !== latest) return;
  list.append(...items);
  items[0]?.querySelector('a').focus();
  more.hidden = unshown.length === 0;
}

async function itemOf(result) {
  const { raw_url: href, meta, excerpt, content } = await result.data();
  const link = element('a', meta.title);
  link.href = href;
  // An excerpt is a post's text, so it never becomes markup.
  const runs = excerpt.split(/<\/?mark>/).map((run) => run.replaceAll('&lt;', '<').replaceAll('&gt;', '>'));
  const marked = runs.map((run, at) => (at % 2 ? element('mark', run) : run));
  const text = runs.join('');
  const [before, after] = [content.startsWith(text) ? '' : '… ', content.endsWith(text) ? '' : ' …'];
  return element('li', element('h2', link), element('p', before, ...marked, after));
}

function element(name, ...children) {
  const made = document.createElement(name);
  made.append(...children);
  return made;
}

function moveFocus(event) {
  const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
  if (!step || event.isComposing) return;
  const stops = [input, ...list.querySelectorAll('a'), more];
  stops[stops.indexOf(event.target) + step]?.focus();
  event.preventDefault();
}

input.addEventListener('input', () => {
  clearTimeout(pause);
  pause = setTimeout(search, PAUSE_MS);
});
form.addEventListener('submit', (event) => {
  event.preventDefault();
  search();
});
more.addEventListener('click', showMore);
for (const part of [input, list, more]) part.addEventListener('keydown', moveFocus);

input.value ||= new URLSearchParams(location.search).get('q') ?? '';
if (input.value) search();
