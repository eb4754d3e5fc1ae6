import { parseGistReference } from '../../config/gist-url.js';
import { PROSE } from './character-kinds.js';
import type { Span } from './placeholders.js';

const TAG = /\{\{[<%]\s{0,9}gist\s([^{}]{1,400}?)[>%]\}\}|\{%-?\s{0,9}gist\s([^{}]{1,400}?)-?%\}/g;
const ARGUMENT = /(?:(\w+)=)?(?:"([^"]*)"|'([^']*)'|(\S+))/g;

/** Finds Jekyll's `{% gist [user/]id [file] %}` and Hugo's `{{< gist user id [file] >}}` outside code. */
export function findEmbedTags(source: string, kinds: Uint8Array): Span[] {
  const spans: Span[] = [];
  for (const { 0: tag, 1: hugo, 2: jekyll = '', index: start } of source.matchAll(TAG)) {
    if (kinds[start] !== PROSE || source[start - 1] === '\\' || /\n[ \t>]*\n/.test(tag)) continue;
    const words = [...(hugo ?? jekyll).matchAll(ARGUMENT)].map(([, key, ...forms]) => ({ key, value: forms.join('') }));
    const argument = (key: string, position: number): string | undefined =>
      (words.find((word) => word.key === key) ?? words.filter((word) => !word.key)[position])?.value;
    const first = hugo !== undefined && words.length > 1 ? 1 : 0;
    const address = parseGistReference(argument('id', first) ?? '');
    if (!address) continue;
    const file = argument('file', first + 1) ?? address.file;
    const query = file ? `?${new URLSearchParams({ file }).toString()}` : '';
    const path = address.revision ? `${address.id}/${address.revision}` : `${address.id}.js`;
    spans.push({ kind: 'embed', start, end: start + tag.length, value: `https://gist.github.com/${path}${query}` });
  }
  return spans;
}
