import { decodeLeniently, foldPath } from '../../config/url-path.js';
import { isMarkdown, stemOf } from '../../formats/registry.js';

/** The name by which links find the scene in a file. Letter case is forgiven, as it is in a link to any file. */
export function sceneOfFile(name: string): string {
  return foldPath(isMarkdown(name) ? stemOf(name) : name);
}

/** The scene that a URL would name: `cellar`, also as `./cellar`, `cellar.md` or `cellar#stairs`. */
export function sceneOfLink(url: string): string | undefined {
  const name = /^(?:\.\/)?(?![a-z][a-z\d+.-]*:)(?!\.\.?(?:[/?#]|$))([^/?#]+)\/?(?:[?#]|$)/i.exec(url.trim())?.[1];
  return name && sceneOfFile(decodeLeniently(name));
}
