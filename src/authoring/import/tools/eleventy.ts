import { posix } from 'node:path';
import { readSiteText } from '../../../base/files.js';
import type { Fields } from '../../../base/records.js';
import { readFlag } from '../../../formats/metadata/keys.js';
import { isProse } from '../../../formats/registry.js';
import { dateInZone } from '../../../posts/dates.js';
import { fieldOf } from '../../../posts/layers.js';
import { listAt, textAt } from '../field-values.js';
import type { OldAddress, OldPost, OpenBlog } from '../old-blog.js';
import { fieldsOf, filesIn, isAboutTheProject, matchesGlobs } from '../old-files.js';
import { readCode, readSettings, stringIn } from '../old-settings.js';
import { fillPermalink } from './eleventy-permalink.js';

export const ELEVENTY_SETTINGS = ['.eleventy', 'eleventy.config'].flatMap((stem) =>
  ['js', 'mjs', 'cjs', 'ts'].map((ending) => `${stem}.${ending}`),
);

const DATE = /\d{4}-\d\d-\d\d/;
/** Tags that only gather the posts into a collection. Themes leave them out of the tags that they show. */
const COLLECTIONS = /^(all|nav|posts?)$/;
/** Stands for a permalink that a function works out. */
const COMPUTED = '{computed}';

export const openEleventy: OpenBlog = (root, given) => {
  const code = readCode(root, ELEVENTY_SETTINGS);
  const scripts = readSiteText(root, 'package.json') ?? '';
  const option = (name: string, setter: string): string | undefined =>
    new RegExp(`--${name.toLowerCase()}[= ]([\\w./-]+)`).exec(scripts)?.[1] ??
    stringIn(code, setter) ??
    stringIn(code, name);
  const dir = /\bdir["']?\s*:\s*\{[^}]*/.exec(code)?.[0] ?? '';
  const input = posix.normalize(stringIn(dir, 'input') ?? option('input', 'setInputDirectory') ?? '.');
  const output = posix.normalize(stringIn(dir, 'output') ?? option('output', 'setOutputDirectory') ?? '_site');
  const data = posix.join(input, stringIn(dir, 'data') ?? '_data');
  const ignores = ['.eleventyignore', '.gitignore', `${input}/.eleventyignore`].flatMap((file) =>
    (readSiteText(root, file)?.match(/^[^#!\s].*/gm) ?? []).map((rule) => posix.join(posix.dirname(file), rule.trim())),
  );
  const isIgnored = matchesGlobs(root, [
    ...ignores,
    ...[...code.matchAll(/ignores\.add\(\s*["'`]([^"'`]+)/g)].map(([, rule = '']) => rule),
    ...['includes', 'layouts'].map((key) => posix.join(input, stringIn(dir, key) ?? `_${key}`)),
    data,
    output,
  ]);
  const hasOwnSlugs = /add\w*Filter\(\s*["'`]slug/.test(code);

  /** A file's front matter, over the data files of its folders and its own. */
  const dataOf = (file: string, own: Fields): Fields => {
    const folders = posix.dirname(file).split('/');
    const stems = folders.map((name, end) => posix.join(...folders.slice(0, end + 1), name));
    const layers = [...stems, file.replace(/\.\w+$/, '')].map((stem) => readDataFile(root, stem));
    return Object.fromEntries([...layers, own].flatMap((layer) => Object.entries(layer)));
  };
  const isContent = (file: string): boolean => {
    if (isIgnored(file) || /^(index|404)\.\w+$/.test(posix.relative(input, file))) return false;
    if (!isProse(file) && !/\.(html|njk|liquid)$/.test(file)) return false;
    const fields = fieldsOf(root, file);
    if (fieldOf(fields, 'pagination') || isAboutTheProject(file, fields)) return false;
    return isProse(file) || DATE.test(file) || textAt(fields, 'date') !== undefined;
  };

  const addressOf = ({ file, fields: own, date }: OldPost): OldAddress => {
    const fields = dataOf(file, own);
    const { dir: folder, name } = posix.parse(posix.relative(input, file));
    const undated = (text: string): string => /\d{4}-\d\d-\d\d-(.*)/.exec(text)?.[1] ?? text;
    const stem = posix.join('/', folder, undated(name));
    const slug = undated(name) === 'index' ? undated(posix.basename(folder)) : undated(name);
    const dateInPath = DATE.exec(file)?.[0];
    const isLikeFolder = name === 'index' || name === posix.basename(folder);
    const plainPath = posix.join('/', folder, isLikeFolder ? '' : name, '/');
    const permalink = given ?? textAt(fields, 'eleventycomputed.permalink') ?? textAt(fields, 'permalink');
    const variables = new Map(Object.entries({ 'page.fileSlug': slug, 'page.filePathStem': stem }));
    const filled =
      permalink &&
      fillPermalink(permalink, (key) => {
        if (/^(page\.)?date$/.test(key)) return date && dateInZone(date.time, 'UTC');
        return variables.get(key) ?? textAt(fields, key.toLowerCase());
      });
    const isComputed = permalink ? !filled || (hasOwnSlugs && /\|\s*slug/.test(permalink)) : /\bpermalink\b/.test(code);
    const tags = listAt(own, 'tags');
    const isPost = date || dateInPath || listAt(fields, 'tags').some((tag) => /^(posts?|blog)$/.test(tag));
    return {
      path: permalink === 'false' ? undefined : filled || plainPath,
      slug,
      doubt: isComputed ? 'the permalink comes from code, which is never run' : undefined,
      hiddenBy:
        permalink === 'false'
          ? 'its "permalink", which is false'
          : readFlag(textAt(fields, 'draft')) && !textAt(own, 'draft')
            ? '"draft" in a data file'
            : undefined,
      entryKeys: {
        page: !isPost || undefined,
        unlisted: (isPost && readFlag(textAt(fields, 'eleventyexcludefromcollections'))) || undefined,
        ...(tags.some((tag) => COLLECTIONS.test(tag) || (tags.length === 1 && tag.includes(' '))) && {
          tags: tags.filter((tag) => !COLLECTIONS.test(tag)),
        }),
        ...(!date && dateInPath && { date: dateInPath }),
      },
    };
  };

  const about = ['metadata', 'site', 'meta'].map((name) => posix.join(data, name));
  const aboutText = readCode(
    root,
    about.flatMap((stem) => ['json', 'js', 'mjs', 'cjs'].map((ending) => `${stem}.${ending}`)),
  );
  const origin = URL.parse(stringIn(aboutText, 'url') ?? '')?.origin ?? '';
  return {
    tool: 'eleventy',
    dialect: /markdownTemplateEngine["']?\s*:\s*false/.test(code) ? 'plain' : 'eleventy',
    root,
    settings: readSettings(root, [`${data}/site.json`]),
    url: origin + posix.join('/', option('pathPrefix', 'pathPrefix') ?? ''),
    pattern: given ?? '/:folder/:name/',
    files: filesIn(root, input).filter(isContent),
    staticFolders: [input, '.', 'public', 'static', `${input}/public`, `${input}/static`],
    breaksLines: /\bbreaks\s*:\s*true/.test(code),
    builtFolders: [output],
    feeds: /feedPlugin/.test(code) ? [stringIn(code, 'outputPath') ?? 'feed.xml'] : [],
    // These words stand for a date of the file itself, and no build here could read them.
    tidy: (source) => source.replace(/^date:[ \t]*["']?(git )?(created|last modified)["']?[ \t]*$/im, '# $&'),
    addressOf,
  };
};

/** The keys that matter in a data file. One that is JavaScript is searched, and never run. */
function readDataFile(root: string, stem: string): Fields {
  const plain = readSettings(
    root,
    ['json', '11tydata.json', 'yaml', '11tydata.yaml'].map((ending) => `${stem}.${ending}`),
  );
  const code = readCode(
    root,
    ['js', 'mjs', 'cjs'].map((ending) => `${stem}.11tydata.${ending}`),
  );
  const tags = /\btags["']?\s*:\s*(\[[^\]]*|["'][^"']*["'])/.exec(code)?.[1]?.match(/(?<=["'])[\w -]+(?=["'])/g);
  return {
    ...plain,
    ...(tags && { tags }),
    ...(/\bpermalink\b/.test(code) && { permalink: stringIn(code, 'permalink') ?? COMPUTED }),
  };
}
