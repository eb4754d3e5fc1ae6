import { Problem } from '../../base/diagnostic.js';
import { findFrontMatter } from '../../formats/metadata/front-matter.js';
import { publishedText } from '../../formats/published.js';
import { isMarkdown } from '../../formats/registry.js';

/**
 * A file's text for showing as source, less all that its rendering would hide: for Markdown, the front matter, the
 * `%% notes %%` and the comments. Gives nothing where those cannot be told from the rest.
 */
export async function publicSource(name: string, text: string): Promise<string | undefined> {
  if (!isMarkdown(name)) return (await publishedText(name, text)) || undefined;
  const block = findFrontMatter(text);
  if (block?.isCertain && block.end === undefined) return undefined;
  const [{ withoutNotes }, { withoutHtmlComments }] = await Promise.all([
    import('../../formats/markdown/notes.js'),
    import('../../formats/markdown/html-comments.js'),
  ]);
  try {
    const body = await withoutNotes(text.slice(block?.isCertain ? block.end : 0), name);
    return (await publishedText(name, await withoutHtmlComments(body, name))).replace(/^\n+/, '');
  } catch (error) {
    if (error instanceof Problem) return undefined;
    throw error;
  }
}
