import type { LanguageFn } from 'lowlight';

interface Dialect {
  /** The marks that start a line comment. */
  comments: RegExp;
  keyword: string;
  type?: string;
  literal?: string;
}

/**
 * Common languages that have no well-kept grammar for highlight.js. Their comments, strings and numbers are those of C,
 * or nearly, so a list of keywords is all that each needs.
 */
const WORDS: Record<string, Dialect> = {
  terraform: {
    comments: /#|\/\//,
    keyword:
      'resource data variable output locals module provider terraform backend dynamic moved import for in if else',
    type: 'string number bool list map set object tuple any',
  },
  zig: {
    comments: /\/\//,
    keyword: `align and asm break catch comptime const continue defer else enum errdefer error export extern fn for if
      inline noalias opaque or orelse packed pub return struct switch test threadlocal try union unreachable var while`,
    type: 'bool void type anytype anyerror noreturn usize isize u8 u16 u32 u64 u128 i8 i16 i32 i64 i128 f16 f32 f64',
    literal: 'true false null undefined',
  },
  solidity: {
    comments: /\/\//,
    keyword: `pragma import contract interface library abstract is function modifier event error struct enum mapping
      constructor public private internal external view pure payable virtual override memory storage calldata constant
      immutable returns return emit revert require if else for while break continue new delete using indexed unchecked`,
    type: 'address bool string bytes bytes4 bytes32 int int256 uint uint8 uint16 uint32 uint64 uint128 uint256',
  },
  gdscript: {
    comments: /#/,
    keyword: `extends class class_name func static var const enum signal await return pass if elif else for while match
      break continue in is as and or not self super`,
    type: 'void bool int float String Array Dictionary Vector2 Vector3',
  },
  gleam: { comments: /\/\//, keyword: 'as assert case const fn if import let opaque panic pub todo type use' },
  odin: {
    comments: /\/\//,
    keyword:
      'package import proc struct enum union map using defer return if else when for in switch case break continue',
    literal: 'true false nil',
  },
  prisma: {
    comments: /\/\//,
    keyword: 'datasource generator model enum type view',
    type: 'String Boolean Int BigInt Float Decimal DateTime Json Bytes',
  },
  bicep: {
    comments: /\/\//,
    keyword: 'targetScope param var resource module output existing type func import for in if',
    type: 'string int bool object array',
  },
};

export const DIALECTS = new Map(Object.entries(WORDS).map(([name, dialect]) => [name, defineGrammar(dialect)]));

function defineGrammar({ comments, keyword, type = '', literal = 'true false null' }: Dialect): LanguageFn {
  const listOf = (words: string): string[] => words.match(/\S+/g) ?? [];
  return (hljs) => ({
    keywords: { keyword: listOf(keyword), type: listOf(type), literal: listOf(literal) },
    contains: [
      hljs.COMMENT(comments, /$/),
      hljs.C_BLOCK_COMMENT_MODE,
      // A string ends with its line at the latest, so that one stray quote does not colour the rest of the file.
      { scope: 'string', match: /"(?:\\.|\$\{[^{}\n]*\}|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|\\\\.*/ },
      { scope: 'built_in', match: /@\w+/ },
      { scope: 'attr', match: /(?<=^[ \t]{1,40})[a-z_][\w-]*(?= +=(?![=>]))/ },
      { scope: 'number', match: /\b\d[\w.]*/ },
    ],
  });
}
