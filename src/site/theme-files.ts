import { fingerprint } from '../base/hash.js';
import { labelsFor } from '../config/labels.js';
import { hrefOf, outputFileOf } from '../config/url-path.js';
import { type Edition, editionOf } from './catalog.js';
import { builtInHelpers } from './helpers.js';
import { indexPages } from './index-pages.js';
import { archivePage, notFoundPage, searchPage, tagPages } from './list-pages.js';
import { markCurrent } from './navigation.js';
import type { Page } from './page.js';
import { postPages } from './post-pages.js';
import { previewOfSite } from './preview-image.js';
import { type SiteContent, viewOfSite } from './site-view.js';
import { createTemplates, type FillTemplate } from './templates.js';
import { assetsOf } from './theme-assets.js';
import type { OutputFile, Theme } from './types.js';
import { fullUrlOf } from './urls.js';

/** The theme's stylesheets and scripts, and every page that its templates give. `redirects` are filled as pages too. */
export function themeFiles(theme: Theme, content: SiteContent, redirects: Page[]): OutputFile[] {
  const { config, catalog, hasSearch } = content;
  const assets = assetsOf(theme, hasSearch);
  const fill = createTemplates(theme, { ...builtInHelpers(config, assets), ...config.helpers });
  const pages = [
    ...[catalog, ...catalog.editions].flatMap((edition) => indexPages(edition, content)),
    archivePage(catalog, config),
    ...tagPages(catalog, config),
    ...(hasSearch ? [searchPage(config)] : []),
    notFoundPage(config),
    ...postPages(content),
    ...redirects,
  ];
  const fillers = new Map<Edition, (page: Page) => OutputFile>();
  const fileOf = (page: Page): OutputFile => {
    const edition = editionOf(catalog, page.language);
    const filler = fillers.get(edition) ?? pageFiller(edition, content, fill);
    fillers.set(edition, filler);
    return filler(page);
  };
  return [
    ...[...assets.values()].map(({ path, label, text }) => ({
      file: outputFileOf(path),
      source: label,
      content: () => text,
    })),
    ...pages.map(fileOf),
  ];
}

/** Works out once what all the pages of an edition share. */
function pageFiller(edition: Edition, content: SiteContent, fill: FillTemplate): (page: Page) => OutputFile {
  const { config } = content;
  const site = viewOfSite(edition, content);
  const labels = labelsFor(edition.language, config);
  const image = previewOfSite(content);
  const siteStamp = fingerprint([site, image]);
  return ({ path, source, template, stamp, isReplaceable, withoutLayout, variables: ownVariables }) => ({
    file: outputFileOf(path),
    source,
    stamp: stamp && siteStamp + stamp,
    isReplaceable,
    content() {
      const own = ownVariables();
      const page = {
        url: hrefOf(path, config),
        canonicalUrl: fullUrlOf(path, config),
        language: site.language,
        direction: site.direction,
        image,
        ...own.page,
        description: own.page.description || config.description || site.profile?.bio,
      };
      const variables = { ...own, page, site: { ...site, nav: markCurrent(site.nav, page.url) }, labels };
      const html = fill(template, variables);
      return withoutLayout ? html : fill('layout', { ...variables, content: html });
    },
  });
}
