import { quote } from '../../base/wording.js';
import { parseGistUrl } from '../../config/gist-url.js';
import { decodeLeniently } from '../../config/url-path.js';
import type { GistFile } from '../../gists/gist.js';
import { looksLikePicture } from '../../pictures/prepare.js';
import { stylesheetOfScene } from '../scene.js';
import type { Page } from '../scope.js';
import { knownGist } from '../steps/gist-links.js';
import type { Body } from '../types.js';
import { isExternal, pathOfUrl, withBasePath } from '../urls.js';
import { isPicture } from './assets.js';
import { pastedPicture } from './pasted.js';
import type { PostFiles } from './post-files.js';
import { serveStylesheet } from './stylesheet.js';

type Key = 'cover' | 'style' | 'script';

/** Resolves the files that a post's metadata names. */
export function resolveNamedFiles(files: PostFiles, page: Page): Pick<Body, 'cover' | 'stylesheet' | 'script'> {
  const { metadata, scene } = files.post;
  const warn = (key: Key, fault: string, hint: string): undefined => {
    page.warnings.add({ ...metadata.origins[key], message: `The ${key} ${quote(metadata[key])} ${fault}.`, hint });
  };

  const linkedFile = (key: Key, extension: RegExp, kind: string): GistFile | undefined => {
    const written = metadata[key];
    if (written === undefined) return undefined;
    const file = findFile(written, files, page);
    if (!file || !extension.test(file.name)) {
      return warn(key, `is not a ${kind} file of the post`, 'Add the file to the gist, or correct its name.');
    }
    if (key === 'script' && page.settings.html !== 'trusted') {
      return warn(key, 'is not run', "If you trust every gist of the site, set html: 'trusted' in site.config.ts.");
    }
    files.used.add(file.name);
    return file;
  };

  const stylesheet = (): string | undefined => {
    const named = linkedFile('style', /\.css$/i, '.css');
    const sheet = scene?.style ? stylesheetOfScene(scene.style, named) : named;
    return sheet && serveStylesheet(sheet, (name) => findFile(name, files, page), files, page);
  };

  const script = (): string | undefined => {
    const file = linkedFile('script', /\.m?js$/i, '.js');
    return file && files.assets.urlOf(file);
  };

  const cover = (written: string): Body['cover'] => {
    const file = findFile(written, files, page);
    if (file && isPicture(file)) {
      if (!looksLikePicture(page.read(file), file.name)) return warn('cover', 'is damaged', 'Save it as JPEG or PNG.');
      const picture = files.assets.pictureOf(file);
      if (picture.url.startsWith('data:')) {
        return warn('cover', 'might run script, so it is not used', 'Save it as PNG.');
      }
      files.used.add(file.name);
      return picture;
    }
    const pasted = pastedPicture(written, metadata.origins.cover, files, page);
    if (pasted?.url.startsWith('data:')) return warn('cover', 'might run script, so it is not used', 'Save it as PNG.');
    if (pasted) return pasted;
    const address = parseGistUrl(written, page.settings.apiUrl);
    if (address && knownGist(address.id, page)?.isSecret) {
      const message = 'The cover is in a secret gist, so it is not used.';
      page.warnings.add({ ...metadata.origins.cover, message, hint: "Add the picture to the post's own gist." });
      return undefined;
    }
    if (/^(?:https?:)?\/\//i.test(written) && URL.canParse(written, page.settings.url)) {
      return { url: new URL(written, page.settings.url).href };
    }
    if (/^\/(?![/\\])/.test(written) && isPicture({ name: pathOfUrl(written) })) {
      const { pathname, search } = new URL(written, page.settings.url);
      return { url: withBasePath(pathname + search, page.settings) };
    }
    return warn('cover', 'is not a picture of the post', 'Name a file of the gist, a path from "/", or a URL.');
  };

  return {
    cover: metadata.cover === undefined ? undefined : cover(metadata.cover),
    stylesheet: stylesheet(),
    script: script(),
  };
}

function findFile(written: string, files: PostFiles, { gist, settings, lookups }: Page): GistFile | undefined {
  const address = parseGistUrl(written, settings.apiUrl);
  if (address) return address.id === gist?.id && address.file ? files.find(address.file) : undefined;
  if (isExternal(written) || written.startsWith('/')) return undefined;
  const path = decodeLeniently(written);
  return files.find(written) ?? files.find(path) ?? (gist?.id === undefined ? lookups.localFile(path) : undefined);
}
