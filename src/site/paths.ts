/** The pages and feeds that every site has. */
export const PATHS = {
  home: '/',
  archive: '/archive/',
  tags: '/tags/',
  search: '/search/',
  notFound: '/404.html',
  atom: '/feed.xml',
  rss: '/rss.xml',
  json: '/feed.json',
  sitemap: '/sitemap.xml',
  robots: '/robots.txt',
  redirects: '/_redirects',
} as const;

export function indexPath(number: number): string {
  return number === 1 ? PATHS.home : `/page/${number}/`;
}
