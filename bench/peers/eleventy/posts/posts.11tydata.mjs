// Eleventy would drop a date from the file's name, and the other tools keep it.
export default {
  layout: 'post.njk',
  permalink: ({ page }) => `/posts/${page.inputPath.split('/').at(-1).replace(/\.md$/, '')}/`,
};
