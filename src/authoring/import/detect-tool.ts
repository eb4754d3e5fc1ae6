import { readdirSync } from 'node:fs';
import { basename, dirname } from 'node:path';
import { Problem } from '../../base/diagnostic.js';
import { sitePath } from '../../base/files.js';
import { isMarkdown } from '../../formats/registry.js';
import { commonest } from './commonest.js';
import { textAt } from './field-values.js';
import type { OldBlog, OpenBlog, ToolName } from './old-blog.js';
import { fieldsOf, filesIn, firstPresent, isPostFile, readLeniently } from './old-files.js';
import { ASTRO_SETTINGS, openAstro } from './tools/astro.js';
import { openCabin } from './tools/cabin.js';
import { ELEVENTY_SETTINGS, openEleventy } from './tools/eleventy.js';
import { openHexo } from './tools/hexo.js';
import { HUGO_SETTINGS, openHugo } from './tools/hugo.js';
import { JEKYLL_SETTINGS, openJekyll } from './tools/jekyll.js';
import { openUnknown } from './tools/unknown.js';
import { openZola, ZOLA_SETTINGS } from './tools/zola.js';

const OPENERS: Record<ToolName, OpenBlog> = {
  jekyll: openJekyll,
  hugo: openHugo,
  hexo: openHexo,
  cabin: openCabin,
  zola: openZola,
  eleventy: openEleventy,
  astro: openAstro,
  unknown: openUnknown,
};
const SOURCE_FOLDERS = ['_posts', '_drafts', 'source', 'content', 'posts', 'blog', 'src'];
/** A file beside the posts that shows some tool to be at work. */
const PROJECT_FILE = /\.(json|toml|ya?ml|[cm]?[jt]s|py|rb|hs|go|php|exs)$|^(Gem|Make|Rake)file$/;
const HUGO_KEYS =
  /^\W*(baseurl|languagecode|permalinks|uglyurls|defaultcontentlanguage|disablepathtolower|removepathaccents|contentdir|theme|params)\b/im;
const UNKNOWN_TOOL = 'the tool that built the blog is unknown';

/** Opens the blog that `folder` is, or is a part of. Only the posts under `folder` are taken. */
export function openOldBlog(folder: string, { tool, permalink }: { tool?: ToolName; permalink?: string }): OldBlog {
  const root = findRoot(folder);
  const known = tool ?? toolBySettings(root);
  const blog = known ? OPENERS[known](root, permalink) : openByLikeness(root, permalink);
  const within = sitePath(root, folder);
  const files = blog.files.filter((file) => isPostFile(file) && (within === '.' || file.startsWith(`${within}/`)));
  if (files.length === 0) {
    throw new Problem({
      message: `No posts were found in ${folder}${known && known !== 'unknown' ? `, read as a ${known} blog` : ''}.`,
      hint: "Give the old blog's own folder. To take every Markdown file in a folder, add --tool unknown.",
    });
  }
  const skippedPages = within === '.' ? blog.skippedPages : [];
  return { ...blog, files, skippedPages, doubt: blog.tool === 'unknown' && !permalink ? UNKNOWN_TOOL : blog.doubt };
}

function findRoot(folder: string): string {
  if (toolBySettings(folder) && basename(folder) !== 'source') return folder;
  for (let inner = folder, steps = 0; steps < 4; inner = dirname(inner), steps++) {
    const outer = dirname(inner);
    if (SOURCE_FOLDERS.includes(basename(inner)) && basename(outer) !== 'source' && toolBySettings(outer)) return outer;
  }
  return folder;
}

/** Many tools have a `content` or `_posts` folder, so only settings can name one. */
function toolBySettings(root: string): ToolName | undefined {
  const has = (...paths: string[]): boolean => firstPresent(root, paths) !== undefined;
  const mentions = (files: string[], pattern: RegExp): boolean =>
    files.some((file) => pattern.test(readLeniently(root, file)));
  if (has(...ASTRO_SETTINGS)) return 'astro';
  if (has(...ELEVENTY_SETTINGS)) return 'eleventy';
  if (has('zola.toml') || (mentions(ZOLA_SETTINGS, /^\s*base_url\s*=/m) && !mentions(['config.toml'], /^baseurl/im))) {
    return 'zola';
  }
  if (mentions(['package.json'], /"hexo"\s*:/) || mentions(['_config.yml'], /^(source_dir|new_post_name):/m)) {
    return 'hexo';
  }
  if (has('_config.yml') && has('source/_posts') && !has('Gemfile') && !mentions(['_config.yml'], /^source:/m)) {
    return 'hexo';
  }
  if (has(...HUGO_SETTINGS.filter((name) => /hugo|_default/.test(name)))) return 'hugo';
  if (mentions(HUGO_SETTINGS, HUGO_KEYS) && (has('content', 'archetypes') || mentions(HUGO_SETTINGS, /contentdir/i))) {
    // Other tools have a config.yaml with some of these keys too.
    if (has('config.toml', 'archetypes') || mentions(HUGO_SETTINGS, /baseURL|languageCode|permalinks/)) return 'hugo';
  }
  if (has('cabin.json') || mentions(['Gruntfile.js', 'Gruntfile.coffee', 'package.json'], /grunt-pages|\bpages\s*:/)) {
    return 'cabin';
  }
  if (mentions(['package.json'], /"@11ty\/eleventy"/)) return 'eleventy';
  if (mentions(['package.json'], /"astro"\s*:/)) return 'astro';
  if (mentions(['Gemfile'], /^\s*gem\s+["'](jekyll|github-pages)["']/m)) return 'jekyll';
  // Any repository on GitHub Pages may have these settings, so it takes posts too.
  const hasPosts = (): boolean => filesIn(root, '.').some((file) => /(^|\/)_(posts|drafts)\//.test(file));
  return has(...JEKYLL_SETTINGS) && hasPosts() ? 'jekyll' : undefined;
}

/**
 * A folder of posts that was copied out of its blog is read in the way that suits their front matter and names. That
 * is no proof of the tool, which stays unknown.
 */
function openByLikeness(root: string, permalink: string | undefined): OldBlog {
  const general = openUnknown(root, permalink);
  if (readdirSync(root).some((name) => PROJECT_FILE.test(name) && !name.startsWith('.'))) return general;
  const votes = general.files
    .filter(isMarkdown)
    .map((file) => likeliestTool(file, readLeniently(root, file).trimStart()));
  const likeliest = commonest(votes) ?? 'unknown';
  const opened = OPENERS[likeliest](root, permalink);
  // With no settings to go by, a tool's reader may take in built pages and a README too.
  const content = new Set(general.files);
  const blog = { ...opened, files: opened.files.filter((file) => content.has(file)) };
  // If that tool would find no more than half of the posts, as they lie in other folders, read them in the general way.
  const isPost = (file: string): boolean =>
    isMarkdown(file) && likeliestTool(file, readLeniently(root, file).trimStart()) === likeliest;
  const taken = new Set(blog.files);
  if (
    general.files.filter((file) => isPost(file) && taken.has(file)).length * 2 <=
    general.files.filter(isPost).length
  ) {
    return general;
  }
  if (likeliest === 'cabin') return { ...blog, doubt: permalink ? undefined : 'the blog has no Gruntfile' };
  const { builtFolders } = general;
  const passedOver = general.files.filter((file) => !taken.has(file) && textAt(fieldsOf(root, file), 'date'));
  return { ...blog, tool: 'unknown', passedOver, builtFolders, feeds: [], tagPagesOf: undefined, breaksLines: false };
}

/** The tool whose posts are usually named and begun as this one is. */
function likeliestTool(file: string, text: string): ToolName {
  if (text.startsWith('+++')) return /^\[(taxonomies|extra)\]/m.test(text) ? 'zola' : 'hugo';
  if (/(^|\/)index\.md$/.test(file)) return 'hugo';
  if (/(^|\/)\d{4}-\d\d?-\d\d?-/.test(file)) return 'jekyll';
  // Only Cabin reads an object whose keys have no quotes.
  if (/^(\{\s*\w|----)/.test(text)) return 'cabin';
  if (/^\{\s*"/.test(text)) return 'hugo';
  return /^(---|title:|date:)/.test(text) ? 'hexo' : 'unknown';
}
