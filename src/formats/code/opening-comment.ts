const LOOKED_AT = 8000;
const SLASHES = /^\/\/[/!]*/;
const HASH = /^#+'?/;
const DASHES = /^--+ ?\|?/;

/** What starts a line comment, by extension or interpreter. The languages not listed here have `//` or `#`. */
const LINE_MARKS: [languages: RegExp, mark: RegExp][] = [
  [/^(?:sql|lua|hs|elm|purs|adb|applescript|vhdl?)$/, DASHES],
  [/^(?:el|lisp|clj[sc]?|scm|rkt|asm|x86asm|ahk|au3)$/, /^;+/],
  [/^(?:ini|cfg|conf|gitconfig)$/, /^[;#]+/],
  [/^(?:tex|sty|erl|matlab)$/, /^%+/],
  [/^(?:mermaid|mmd)$/, /^%%(?!\{)/],
  [/^objectivec$/, /^(?:\/\/+|%+)/],
  [/^(?:vim|vimrc)$/, /^"+/],
  [/^(?:vb[sa]?|bas)$/, /^'+/],
  [/^(?:bat|cmd)$/, /^(?:@?rem\b|::)/i],
  [/^f(?:90|95|03)$/, /^!+/],
  // In these, "#" starts a directive or a selector.
  [/^(?:[ch]|cc|[ch]pp|cxx|cu|ino|mm|cs|fsx?|rs|swift|s?css|less|glsl|[cm]?[jt]sx?)$/, SLASHES],
];
const ANY_MARK = new RegExp(`${SLASHES.source}|${HASH.source}`);
const BLOCKS: [opening: RegExp, closing: string][] = [
  [/^\/\*[*!]*/, '*/'],
  [/^[ru]?"""/i, '"""'],
  [/^[ru]?'''/i, "'''"],
  [/^<!--/, '-->'],
  [/^<#/, '#>'],
  [/^\{-\|?/, '-}'],
  [/^\(\*+/, '*)'],
  [/^--\[\[/, ']]'],
  [/^=begin/, '=end'],
];
/** Lines that may stand above the opening comment. */
const PREAMBLE = /^(?:#!|<\?php\b|<\?xml\b.*|<!doctype\b.*|\{-#.*|@echo off|(["'])use strict\1;?|---$)/i;
const LICENCE =
  /\bcopyright\b|\(c\) ?\d{4}|©|\blicen[sc]ed (?:under|to)\b|\b(?:MIT|BSD|Apache|ISC|Public|the|this) licen[sc]e\b|all rights reserved|permission (?:is hereby|to use)|free software|without (?:any )?warrant|["“]as is["”]|public domain|redistribution|above copyright|\/licenses?\//i;
/** Lines for a tool, or of a file's header, that say nothing of what it does. */
const NOT_DESCRIPTION =
  /^(?:SPDX-|-\*-|(?:en)?coding[:=]|(?:vim?|ex):|\$Id\b|frozen_string_literal|eslint|jshint|prettier-|pylint:|flake8:|ruff:|mypy:|type:|noqa|shellcheck |syntax=|go:|\+build|requires -|# *language |<reference |@\w|==\/?UserScript|\.[A-Z]+$|(?:authors?|date|version|created|updated|licen[sc]e|file(?:name)?|e-?mail|source|usage)\s*:|copyright\b|\(c\) ?\d|©|\S+\.\w{1,5}$|https?:\S+$)/i;
/** Only with a capital, as "created by a run" may go on from the line above. */
const CREDIT =
  /^(?:(?:Created|Written|Adapted|Modified|Last [Mm]odified) +(?:[Bb]y|[Oo]n|from)|This file is part of)\b/;
const LABEL =
  /^(?:@(?:description|desc|file(?:overview)?|overview|brief)\s+|\\brief\s+|(?:description|purpose|summary):\s*|\S+\.el --- )/i;
/** A blank line, or a heading of PowerShell's help, such as `.DESCRIPTION`. */
const PARAGRAPH_BREAK = /\n{2,}|\n(?=\.[A-Z]+\b)/;

/** The first paragraph of a file's opening comments or docstring that says what it is for, on one line. */
export function openingComment(source: string, language: string): string | undefined {
  const mark = LINE_MARKS.find(([languages]) => languages.test(language))?.[1] ?? ANY_MARK;
  // Python's inline script metadata is a comment, but only for tools.
  const opening = source.slice(0, LOOKED_AT).replace(/^# \/\/\/ \w+\n(?:#.*\n)*?# \/\/\/$/m, '');
  for (const comment of leadingComments(opening, mark)) {
    let isInLicence = false;
    for (const paragraph of comment.map(withoutDecoration).join('\n').split(PARAGRAPH_BREAK)) {
      const lines = paragraph.split('\n').map((line) => line.replace(LABEL, ''));
      const words = lines
        .filter((line) => !NOT_DESCRIPTION.test(line) && !CREDIT.test(line))
        .join(' ')
        .replace(/\s+/g, ' ')
        .trim();
      // The clauses of a licence go on to the end of its comment, and not all of them sound like one.
      const isLicence: boolean =
        LICENCE.test(words) || (isInLicence && /\b(?:licen[sc]e|software|shall|conditions)\b/i.test(words));
      isInLicence ||= isLicence;
      if (!isLicence && isWords(words)) return words;
    }
  }
  return undefined;
}

/** The lines of each comment above the first line of code. */
function* leadingComments(source: string, mark: RegExp): Generator<string[]> {
  for (let rest = source.trimStart(); rest !== ''; rest = rest.trimStart()) {
    const preamble = rest.startsWith('#!') ? /^.*/.exec(rest) : PREAMBLE.exec(rest.split('\n', 1)[0] ?? '');
    const block = BLOCKS.find(([opening]) => opening.test(rest));
    if (preamble) rest = rest.slice(preamble[0].length);
    else if (block) {
      const [inside = '', ...after] = rest.replace(block[0], '').split(block[1]);
      yield inside.split('\n').map((line) => line.replace(/^\s*\*+(?= |$)/, ''));
      rest = after.join(block[1]);
    } else {
      const lines = rest.split('\n');
      const end = [...lines, ''].findIndex((line) => !mark.test(line.trimStart()));
      if (end === 0) return;
      yield lines.slice(0, end).map((line) => line.trimStart().replace(mark, ''));
      rest = lines.slice(end).join('\n');
    }
  }
}

/** Takes off the rules and boxes that are drawn around a comment. */
function withoutDecoration(line: string): string {
  const bare = line.replace(/-\*-.*-\*-/, '').replace(/^[\s\-=*#/~|+]+(?= )|(?<= )[-=*#/~|+]+\s*$/g, '');
  return /[\p{L}\p{N}]/u.test(bare) ? bare.trim() : '';
}

/** Code that was commented out is not a description. */
function isWords(words: string): boolean {
  const isCode = /[;{}]$|^[\w.$]+(?:\(.*\)$| ?= ?\S)|^(?:import|from|include|require|const|let|var|\$) /.test(words);
  return !isCode && /\p{L}\S* \S*\p{L}|\P{ASCII}{4}/u.test(words);
}
