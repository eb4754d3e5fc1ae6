// A model of an author who has only gist.github.com. Every piece of text holds a word of its own, such as w17x, so
// that a test can tell exactly which versions of which posts are in a site.

export const WORD = /\bw\d+x\b/g;

const TAGS = ['clay', 'glaze', 'kiln', 'tools'];
const SLIPS = ['subtitle: a: b', 'date: 2024-02-31', 'date: 2204-01-01', 'cover: [', 'permalink: /archive/'];
const HIDING = ['draft: true', 'published: false', 'publish: false', 'private: true', 'status: draft', '#draft'];

const contentOf = ({ name, word }) =>
  name.endsWith('.svg')
    ? `<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"><title>${word}</title></svg>`
    : `print("${word}")\n`;

export class Author {
  /** Each has `text`, which is what its gist holds, and `published`, which is what the site must show of it. */
  posts = [];
  #serial = 0;

  constructor(github, seed) {
    this.github = github;
    this.state = seed;
  }

  below(limit) {
    this.state = (Math.imul(this.state, 1664525) + 1013904223) >>> 0;
    return Math.floor((this.state / 2 ** 32) * limit);
  }

  pick = (items) => items[this.below(items.length)];
  word = () => `w${++this.#serial}x`;
  file = (ending) => ({ id: ++this.#serial, name: `file-${this.#serial}.${ending}`, word: this.word() });

  write(changes = {}) {
    const tags = [TAGS[this.posts.length % TAGS.length]];
    const text = { title: `Post ${++this.#serial}`, main: 'essay.md', word: this.word(), tags, marked: true };
    const post = { text: { ...text, aliases: [], files: [], siblings: {}, ...changes } };
    this.posts.push(post);
    this.save(post);
    return post;
  }

  save(post) {
    const { title, slug, tags, aliases, slip, hiding = '', marked, main, word, note, files, siblings } = post.text;
    const keys = [`title: ${title}`, `tags: [${tags}]`, `aliases: [${aliases}]`, slug && `slug: ${slug}`];
    const pictures = files.filter(({ name }) => name.endsWith('.svg')).map(({ name }) => `![A pot](${name})`);
    const matter = [...keys, !hiding.startsWith('#') && hiding, slip].filter(Boolean).join('\n');
    const contents = {
      [main]: `---\n${matter}\n---\nThis is ${word}. ${note ?? ''}\n\n${pictures.join('\n\n')}\n`,
      ...Object.fromEntries(files.map((file) => [file.name, contentOf(file)])),
      ...Object.fromEntries(Object.entries(siblings).map(([name, { source }]) => [name, source])),
    };
    const description = `${marked ? '#blog' : ''} ${hiding.startsWith('#') ? hiding : ''}`.trim();
    if (!post.gist) return void (post.gist = this.github.add({ description, files: contents }));
    const deleted = Object.keys(post.gist.files).map((name) => [name, null]);
    this.github.edit(post.gist, { ...Object.fromEntries(deleted), ...contents }, { description });
  }

  /** Notes what a build that reached GitHub must have published. */
  expectBuild() {
    for (const post of this.posts) {
      if (!post.gist || !post.text.marked || post.text.hiding) post.published = undefined;
      else if (!post.text.slip) post.published = structuredClone(post.text);
    }
  }

  /** Does one thing, and says what. */
  act() {
    const existing = this.posts.filter(({ gist }) => gist);
    const troubled = this.posts.filter(({ gist, text }) => !gist || text.slip || text.hiding || !text.marked);
    const roll = this.below(100);
    if (roll < 4) {
      return `write ${this.write(this.pick([{}, { hiding: 'draft: true' }, { slip: SLIPS[0] }])).text.title}`;
    }
    if (roll < 8) return this.#renameTag(existing);
    if (roll < 30 && troubled.length > 0) return this.#mend(this.pick(troubled));
    const post = this.pick(existing);
    const [name, edit] = this.pick(Object.entries(this.#edits(post)));
    edit(post.text);
    if (post.gist) this.save(post);
    return `${name} in ${post.text.title}`;
  }

  #edits(post) {
    const isLive = post.published && !post.text.slip;
    const anyFile = ({ files }) => this.pick(files) ?? {};
    const addSibling = (keys) => (text) => {
      const word = this.word();
      text.siblings[`a-${word.slice(1, -1)}.md`] = { source: `${keys}${word}\n`, word: keys ? undefined : word };
    };
    return {
      rewrite: (text) => (text.word = this.word()),
      retitle: (text) => (text.title = `Post ${++this.#serial}`),
      'change the slug': (text) => (text.slug = `slug-${++this.#serial}`),
      'change the alias': (text) => (text.aliases = this.pick([[], [`/old/${++this.#serial}/`]])),
      'change the tags': (text) => (text.tags = this.pick([[], [this.pick(TAGS)], [`tag-${++this.#serial}`]])),
      'leave a note': (text) => (text.note = this.pick([`%% ${this.word()} %%`, `<!-- ${this.word()} -->`])),
      slip: (text) => Object.assign(text, { word: this.word(), slip: this.pick(SLIPS) }),
      hide: (text) => Object.assign(text, { word: this.word(), hiding: this.pick(HIDING) }),
      unmark: (text) => (text.marked = false),
      'add a file': (text) => text.files.push(this.file(this.pick(['svg', 'py']))),
      'replace a file': (text) => (anyFile(text).word = this.word()),
      'delete a file': (text) => text.files.shift(),
      star: () => this.github.star(post.gist),
      // A file that is renamed and changed between two builds cannot be told from a new one.
      ...(isLive && {
        'rename a file': ({ files: [file = {}] }) => (file.name &&= `new-${file.name}`),
        'rename the main file': (text) => (text.main = `essay-${++this.#serial}.md`),
        'add a section': addSibling(''),
        'add a draft': addSibling('---\ndraft: true\n---\n'),
        delete: () => {
          this.github.delete(post.gist);
          post.gist = undefined;
        },
      }),
    };
  }

  #mend(post) {
    Object.assign(post.text, { slip: undefined, hiding: undefined, marked: true }, !post.gist && { siblings: {} });
    this.save(post);
    return `bring back ${post.text.title}`;
  }

  #renameTag(posts) {
    const old = this.pick(posts).text.tags[0];
    const name = `tag-${++this.#serial}`;
    for (const post of posts.filter(({ text }) => text.tags.includes(old))) {
      post.text.tags = [name];
      this.save(post);
    }
    return `rename the tag ${old}`;
  }
}

/** The posts with which a life starts. `fixtures/life-start` is what release 0.1.0 made of them. */
export function writeFirstPosts(author) {
  for (let at = 0; at < 6; at++) {
    const files = [author.file('svg'), author.file('py')].slice(0, at % 3);
    author.write({ files, aliases: at % 2 ? [`/old/first-${at}/`] : [] });
  }
  author.expectBuild();
}
