import type { Root } from 'mdast';
import type * as Satteri from 'satteri';
import { type PluggableList, type Processor, unified } from 'unified';
import { isFields } from '../../base/records.js';
import { mayHaveDroppedLinks, parsersMayDiffer } from './differences.js';
import type { Parse } from './markdown-tree.js';
import { reparseOddSections } from './reparse.js';

let reference: Promise<Parse> | undefined;
let native: Promise<typeof Satteri | undefined> | undefined;

/** `sitePlugins` may set remark-gfm's `singleTilde`, which the CJK rule for strikethrough must then follow. */
export async function referenceSyntax(sitePlugins: PluggableList = []): Promise<PluggableList> {
  const [parse, gfm, emphasis, strikethrough] = await Promise.all([
    import('remark-parse'),
    import('remark-gfm'),
    import('remark-cjk-friendly/parseOnly'),
    import('remark-cjk-friendly-gfm-strikethrough/parseOnly'),
  ]);
  const options = sitePlugins.map((plugin): unknown => Array.isArray(plugin) && plugin[1]);
  const singleTilde = !options.some((each) => isFields(each) && each.singleTilde === false);
  return [parse.default, gfm.default, emphasis.default, [strikethrough.default, { singleTilde }]];
}

export function parserOf(processor: Processor): Parse {
  return (source) => Promise.resolve(processor.parse(source) as Root);
}

/** remark-parse with remark-gfm and the CJK rules for emphasis, which define what a document means. */
export const parseByReference: Parse = async (source) => {
  reference ??= referenceSyntax().then((syntax) => parserOf(unified().use(syntax).freeze()));
  return (await reference)(source);
};

/** Gives the reference's tree, by way of the much quicker satteri where that is installed and known to agree. */
export const parseQuickly: Parse = async (source) => {
  native ??= import('satteri').catch(() => undefined);
  const tree = (await native)?.markdownToMdast(source, { features: { gfm: true, frontmatter: false } });
  if (tree?.type !== 'root' || mayHaveDroppedLinks(source, tree)) return parseByReference(source);
  return parsersMayDiffer(source, tree) ? reparseOddSections(source, tree, parseByReference) : tree;
};
