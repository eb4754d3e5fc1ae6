import { decodeStrictly } from '../../base/decode.js';
import { quote } from '../../base/wording.js';
import { decodeLeniently } from '../../config/url-path.js';
import type { GistFile } from '../../gists/gist.js';
import type { Page } from '../scope.js';
import { isExternal, pathOfUrl, withBasePath } from '../urls.js';
import { isPicture, isServed } from './assets.js';
import type { PostFiles } from './post-files.js';

/** Text up to one of these characters that is not escaped. It is lazy, as a greedy match of megabytes can overflow. */
const upTo = (characters: string): string => String.raw`[^]*?(?:(?=[${characters}])(?<=[^\\](?:\\\\)*)|$)`;
/** A string that is left open ends with its line. */
const STRING = `"${upTo('"\\n')}"?|'${upTo("'\\n")}'?`;
const BARE_URL = String.raw`[^\s"'()]${upTo(`\\s"'()`)}`;
/** Comments and other strings are matched too, so that nothing in them is taken for a URL. */
const TOKEN = new RegExp(
  String.raw`/\*[^]*?(?:\*/|$)|(\burl\(\s*|@import\s*(?=["']))(${STRING}|${BARE_URL})|${STRING}|\n`,
  'gi',
);

type UrlOf = (file: GistFile) => string;

/** Serves a post's stylesheet with the files that it names, and gives its URL. */
export function serveStylesheet(
  main: GistFile,
  find: (written: string) => GistFile | undefined,
  files: PostFiles,
  page: Page,
): string {
  const { assets } = files;
  const started = new Set<string>();
  const finished = new Set<string>();

  function serve(sheet: GistFile): void {
    started.add(sheet.name);
    const source = decodeStrictly(page.read(sheet), sheet.name);
    const textWith = (urlOf: UrlOf): string => {
      let line = 1;
      return source.replace(TOKEN, (token, opening?: string, value: string = '') => {
        const url = opening && resolve(value.replace(/^["']|["']$|\\(?=[^\da-f])/gi, ''), { sheet, line }, urlOf);
        line += token.split('\n').length - 1;
        return url ? `${opening}${JSON.stringify(url)}` : token;
      });
    };
    const text = textWith((file) => assets.urlOf(file));
    const oldText = textWith((file) => assets.hashedUrlOf(file));
    if (text !== source) assets.rewrite(sheet, text, oldText);
    finished.add(sheet.name);
  }

  function resolve(written: string, { sheet, line }: { sheet: GistFile; line: number }, urlOf: UrlOf) {
    if (/^(?:#|$|data:)/i.test(written)) return undefined;
    if (/^\/(?!\/)/.test(written)) return withBasePath(written, page.settings);
    const file = find(pathOfUrl(written));
    if (!file || !isServed(file)) {
      const fault = file ? 'holds text or metadata, and is never served' : 'is not a file of the post';
      const message = `The stylesheet names ${quote(decodeLeniently(written))}, which ${fault}.`;
      const hint = 'Name a picture, font or stylesheet of the gist, or give a path from "/" for a file in public/.';
      if (!isExternal(written)) page.warnings.add({ file: sheet.name, line, message, hint });
      return undefined;
    }
    files.used.add(file.name);
    if (/\.css$/i.test(file.name)) {
      if (!started.has(file.name)) serve(file);
      // A sheet that imports one of its own importers gets an empty one, as it would in a browser.
      return finished.has(file.name) ? urlOf(file) : 'data:text/css,';
    }
    const picture = isPicture(file) ? assets.pictureOf(file).url : '';
    return (picture.startsWith('data:') ? picture : urlOf(file)) + (/#[^]*/.exec(written)?.[0] ?? '');
  }

  serve(main);
  return assets.urlOf(main);
}
