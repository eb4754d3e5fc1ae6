import { readFileSync } from 'node:fs';
import type { Report } from '../../base/diagnostic.js';
import { assembleSite, type SiteInput } from '../../site/assemble.js';
import { cardPathOf } from '../../site/cards.js';
import type { OutputFile } from '../../site/types.js';
import type { Publication } from '../publish-posts.js';
import type { SiteFiles } from '../site-files.js';
import { assetFiles } from './asset-files.js';
import { withoutReplaced } from './file-clashes.js';

/** The site's own files that `public/` may replace. */
const REPLACEABLE = ['robots.txt', '404.html'];

/** Every file of the site but the search index: pages and feeds, the posts' assets, and `public/`. */
export function listFiles(publication: Publication, site: SiteFiles, hasSearch: boolean, report: Report): OutputFile[] {
  const { posts, files, pictures, siteRecord, secrets } = publication;
  const { config, theme, publicFiles } = site;
  const names = publicFiles.map(({ file }) => file);
  const rules = publicFiles.find(({ file }) => file === '_redirects');
  const ownRules = rules && readFileSync(rules.location, 'utf8');
  const cardOf: SiteInput['cardOf'] = (subject) => [cardPathOf(subject)].find((path) => pictures.cardPaths.has(path));
  const made = assembleSite({
    config,
    theme,
    posts,
    hasSearch,
    publicFiles: names,
    siteRecord,
    ownRules,
    report,
    profile: pictures.profile,
    cardOf: config.cards && cardOf,
  });
  const copied = publicFiles
    .filter((file) => file !== rules)
    .map(({ file, location, stamp }) => ({
      file,
      source: `public/${file}`,
      stamp,
      content: () => readFileSync(location),
    }));
  const isReplaced = ({ file }: OutputFile): boolean => REPLACEABLE.includes(file) && names.includes(file);
  const assets = assetFiles(files, pictures.resized, secrets);
  return withoutReplaced([...made.filter((file) => !isReplaced(file)), ...assets, ...pictures.files, ...copied]);
}
