import type { Root } from 'hast';
import type { Root as MarkdownRoot } from 'mdast';
import { type PluggableList, type Processor, unified } from 'unified';
import { VFile } from 'vfile';
import { messageOf, Problem } from '../base/diagnostic.js';
import { hasPlugins } from '../config/plugins.js';
import type { Document, FormatContext, FormatSettings } from './format.js';

export function createProcessor(plugins: PluggableList): Processor {
  try {
    return unified().use(plugins).freeze();
  } catch (error) {
    const message = `A Markdown plugin could not be set up: ${messageOf(error)}`;
    const hint = 'Check "markdown" in site.config.ts: each item is a plugin, or [plugin, options].';
    throw new Problem({ message, hint }, { cause: error });
  }
}

/** Runs a processor's plugins on a tree, and passes their messages on as warnings. */
export async function runProcessor(
  processor: Processor,
  tree: Root | MarkdownRoot,
  { name, text }: Pick<Document, 'name' | 'text'>,
  { settings, warn, post }: FormatContext,
): Promise<Root> {
  const file = new VFile({ value: text, path: name || undefined, data: { post } });
  try {
    const result = (await processor.run(tree, file)) as Root;
    for (const { line, reason, note } of file.messages) warn({ file: file.path, line, message: reason, hint: note });
    return result;
  } catch (error) {
    throw explainFailure(error, name, settings, file.messages.find(({ fatal }) => fatal)?.line);
  }
}

/** Turns an exception that the post or a plugin caused into a `Problem`. Any other is a bug, and stays as it is. */
export function explainFailure(error: unknown, name: string, { markdown }: FormatSettings, line?: number): unknown {
  const file = name || undefined;
  if (error instanceof Problem) return error;
  if (hasPlugins(markdown)) {
    const hint = 'Mend the plugin, or take it out of "markdown" in site.config.ts.';
    return new Problem(
      { file, line, message: `A Markdown plugin failed: ${messageOf(error)}`, hint },
      { cause: error },
    );
  }
  if (!(error instanceof RangeError)) return error;
  const message = 'A single paragraph or list item has too many parts to be rendered.';
  return new Problem({ file, message, hint: 'Split it, or put it in a fenced code block.' }, { cause: error });
}
