import syntaxHighlight from '@11ty/eleventy-plugin-syntaxhighlight';
import anchor from 'markdown-it-anchor';

export default function (eleventy) {
  eleventy.addPlugin(syntaxHighlight);
  eleventy.amendLibrary('md', (markdown) => markdown.use(anchor));
  eleventy.addFilter('day', (date) => date.toISOString().slice(0, 10));
  eleventy.addCollection('newest', (pages) => pages.getFilteredByGlob('posts/*.md').reverse());
  return { markdownTemplateEngine: false, dir: { output: 'public' } };
}
