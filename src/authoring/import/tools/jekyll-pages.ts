import { posix } from 'node:path';
import type { Fields } from '../../../base/records.js';
import { textAt } from '../field-values.js';
import { fieldsOf, readLeniently } from '../old-files.js';

/** The path of a page, or of a document in a collection, by its file. `style` is the permalink setting. */
export function pathOfPage(root: string, file: string, settings: Fields, style: string): string | undefined {
  const location = posix.join(textAt(settings, 'source') ?? '.', posix.join('/', file));
  if (!readLeniently(root, location).startsWith('---')) return undefined;
  const own = textAt(fieldsOf(root, location), 'permalink');
  const ending = style.endsWith('/') ? '/' : style.endsWith(':output_ext') ? '.html' : '';
  const [, collection = '', path = ''] = /^\/?(?:_([^/]+)\/)?(.*?)\.\w+$/.exec(file) ?? [];
  const pattern =
    own ?? textAt(settings, `collections.${collection.toLowerCase()}.permalink`) ?? `/:collection/:path${ending}`;
  const parts = new Map(Object.entries({ collection, path, name: posix.basename(path), output_ext: '.html' }));
  const filled = pattern.replace(/:([a-z_]+)/g, (whole, name: string) => parts.get(name) ?? whole);
  return filled.includes(':') ? undefined : posix.join('/', filled).replace(/\/index(\.html|\/)?$/, '/');
}
