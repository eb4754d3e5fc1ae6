import { fillLabel, labelsFor } from '../config/labels.js';
import { hrefOf } from '../config/url-path.js';
import { type Edition, isEmpty } from './catalog.js';
import { languageLinks, type Version, versionsOfHome } from './language-links.js';
import { type Page, type PageView, stampOf } from './page.js';
import { indexPath } from './paths.js';
import { viewOfPost } from './post-view.js';
import type { SiteContent } from './site-view.js';
import type { PublishedPost } from './types.js';

/** The home page of an edition, and the pages that follow it. */
export function indexPages(edition: Edition, content: SiteContent): Page[] {
  const { config, catalog } = content;
  const { language, home } = edition;
  const isTranslated = edition !== catalog;
  const labels = labelsFor(language, config);
  const total = edition.indexPages.length;
  const link = (number: number) =>
    number >= 1 && number <= total ? hrefOf(indexPath(number, edition.path), config) : undefined;
  const versions = isTranslated && isEmpty(edition) ? [] : versionsOfHome(catalog);
  // A blog that finds its posts by their marker needs no command to add one.
  const findsMarker = config.discover !== undefined && !config.discover.description;
  const emptyHint = isTranslated ? undefined : findsMarker ? labels.noPostsMarkerHint : labels.noPostsHint;

  return edition.indexPages.map((posts, at) => {
    const number = at + 1;
    const variables = () => ({
      page:
        number > 1
          ? { title: fillLabel(labels.pageOf, { page: number, pages: total }, labels.locale) }
          : describeHome(edition, versions, content),
      home: number === 1 && home ? viewOfHome(home, content) : undefined,
      posts: posts.map((post) => viewOfPost(post, config)),
      pagination: total > 1 ? { number, total, newerUrl: link(number - 1), olderUrl: link(number + 1) } : undefined,
      emptyHint,
    });
    return {
      path: indexPath(number, edition.path),
      source:
        (number > 1 ? `page ${number} of the index` : 'the home page') + (isTranslated ? ` in "${language}"` : ''),
      template: 'index',
      language,
      isReplaceable: isTranslated,
      stamp: number > 1 ? stampOf(total, posts) : stampOf([total, versions], [home, ...posts]),
      variables,
    };
  });
}

/** An empty translated index exists only so that its URL never breaks. */
export function isHomeIndexable(edition: Edition, catalog: Edition): boolean {
  return !edition.home?.metadata.noindex && (edition === catalog || !isEmpty(edition));
}

function describeHome(edition: Edition, versions: Version[], { config, catalog }: SiteContent): PageView {
  const body = edition.home?.body;
  return {
    isHome: true,
    // The config's description is in the site's own language, so a translated introduction says it better.
    description: (edition === catalog && config.description) || body?.summary,
    noIndex: !isHomeIndexable(edition, catalog),
    languages: languageLinks(versions, edition.path, config),
    stylesheet: body?.stylesheet,
    script: body?.script,
  };
}

/** Its title is the introduction's heading, unless that is only a file's name or repeats what stands above it. */
function viewOfHome(home: PublishedPost, { config, profile }: SiteContent) {
  const view = viewOfPost(home, config);
  const simplify = (text: string) => text.toLowerCase().replace(/[^\p{L}\p{N}]/gu, '');
  const fileName = home.documents[0]?.file.name.replace(/\.[^.]*$/, '');
  const above = [config.title, profile && (config.author?.name ?? profile.name), home.metadata.title ? '' : fileName];
  const isRedundant = above.some((text) => text && simplify(text) === simplify(view.title));
  return Object.assign(view, { heading: isRedundant ? undefined : view.title });
}
