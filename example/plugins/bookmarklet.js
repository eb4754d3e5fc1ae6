const TITLE = /^\/\/ bookmarklet-title:(.+)/m;

/** Ends a post with a link for each of its `.js` files that has a `// bookmarklet-title:` comment. */
export default function rehypeBookmarklet() {
  return (tree, file) => {
    for (const script of file.data.post.files.filter(({ name }) => name.endsWith('.js'))) {
      const code = script.text() ?? '';
      const title = TITLE.exec(code)?.[1].trim();
      if (!title) continue;
      // Were the URL to give a value, the browser would show that in place of the page.
      const href = `javascript:${encodeURIComponent(`void (() => {\n${code}\n})()`)}`;
      const link = element('a', { href, className: ['bookmarklet'] }, [text(title)]);
      tree.children.push(element('p', {}, [text('Drag this to your bookmarks bar: '), link]));
    }
  };
}

const element = (tagName, properties, children) => ({ type: 'element', tagName, properties, children });
const text = (value) => ({ type: 'text', value });
