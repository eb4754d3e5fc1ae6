import { join, posix } from 'node:path';
import type { Fields } from '../../../base/records.js';
import { readFlag } from '../../../formats/metadata/keys.js';
import { fieldOf } from '../../../posts/layers.js';
import { listAt, textAt } from '../field-values.js';
import { fieldsOf, matchesGlobs, readLeniently } from '../old-files.js';
import { defaultsFor, isExcluded } from './jekyll-scopes.js';

/**
 * Gives a function for the path of a page, or of a document in a collection, by its file in the source folder. That
 * gives nothing for a file of which Jekyll made no page. `style` is the permalink pattern, whose ending pages share.
 */
export function pagePaths(root: string, settings: Fields, style: string): (file: string) => string | undefined {
  const source = join(root, textAt(settings, 'source') ?? '.');
  const fitsExclude = matchesGlobs(source, listAt(settings, 'exclude'));
  const ending = style.endsWith('/') ? '/' : style.endsWith(':output_ext') ? '.html' : '';
  const isHiddenName = (name: string): boolean => name.startsWith('_') && !listAt(settings, 'include').includes(name);

  return (written) => {
    const file = posix.join('/', written).slice(1);
    if (!readLeniently(source, file).startsWith('---') || isExcluded(file, settings) || fitsExclude(file)) {
      return undefined;
    }
    const inCollections = posix.relative(textAt(settings, 'collections_dir') ?? '.', file);
    const [, folder = '', below = ''] = /^_([^/]+)\/(.*)/.exec(inCollections) ?? [];
    const rules = fieldOf(fieldOf(settings, 'collections'), folder.toLowerCase());
    const collection = readFlag(textAt(rules, 'output')) ? folder : '';
    const path = (collection ? below : file).replace(/\.\w+$/, '');
    const fields = { ...defaultsFor(file, settings, collection || 'pages'), ...fieldsOf(source, file) };
    if (path.split('/').some(isHiddenName) || readFlag(textAt(fields, 'published')) === false) return undefined;

    const pattern = textAt(fields, 'permalink') ?? textAt(rules, 'permalink') ?? `/:collection/:path${ending}`;
    const name = posix.basename(path);
    const title = textAt(fields, 'slug') ?? name;
    // In a page's own pattern, `:path` is only its folder.
    const inPattern = !collection && pattern.includes(':basename') ? posix.dirname(path) : path;
    const parts = new Map(
      Object.entries({ collection, path: inPattern, name, basename: name, title, output_ext: '.html' }),
    );
    const filled = pattern.replace(/:([a-z_]+)/g, (whole, part: string) => parts.get(part) ?? whole);
    return filled.includes(':') ? undefined : posix.join('/', filled).replace(/\/index(\.html|\/)?$/, '/');
  };
}
