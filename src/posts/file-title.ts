import { decodeText } from '../base/decode.js';
import { languageOfFile } from '../formats/code/languages.js';
import { openingComment } from '../formats/code/opening-comment.js';
import { stemOf } from '../formats/registry.js';
import type { GistFile, ReadFile } from '../gists/gist.js';
import { hasPictureEnding } from '../pictures/kind.js';
import { splitDatedName } from './dates.js';
import { splitFirstSentence } from './description.js';

const MAX_TITLE = 80;
/** GitHub calls a file that was given no name `gistfile1.txt`. */
const SAYS_NOTHING = /^(?:read_?me|gistfile\d+)(?:\.\w+)?$/i;
const HOUSEKEEPING =
  /^(?:licen[sc]e|copying|unlicense)\b|^\.git(?:ignore|attributes)$|^(?:package(?:-lock)?\.json|requirements\.txt)$/i;
/** Beside a program, these are its build recipe, settings or input. */
const SUPPORTING = /^(?:makefile|dockerfile|gemfile|go\.(?:mod|sum))$|\.(?:json|ya?ml|toml|lock|log)$/i;
const PROGRAM = /\.(?:py|[cm]?[jt]sx?|rb|sh|ps1|go|rs|c|cc|cpp|cs|java|kt|swift|php|pl|lua|r|jl|hs|exs?|zig)$/i;

export function saysNothing(title: string): boolean {
  return SAYS_NOTHING.test(title);
}

/**
 * The files in the order in which they speak for a post. The main file that it was published with comes first, so that
 * adding a file changes nothing. A licence or a `.gitignore` comes last.
 */
export function leadingFiles(files: GistFile[], mainFile?: string): GistFile[] {
  const hasProgram = files.some(({ name }) => PROGRAM.test(name) && !saysNothing(name));
  const rank = ({ name }: GistFile): number => {
    if (HOUSEKEEPING.test(name)) return 4;
    if (saysNothing(name)) return 3;
    if (name === mainFile) return 0;
    // A date in a file's name is the post's date, so that file keeps its place.
    return hasProgram && SUPPORTING.test(name) && !splitDatedName(name).date ? 2 : 1;
  };
  return files.toSorted((a, b) => rank(a) - rank(b));
}

/**
 * The title of a post that gives itself none: its main file's name. "README" and "gistfile1" say nothing, so another
 * file's name goes before them, and then the first sentence of the file's opening comment. `others` is in the
 * order of `leadingFiles`.
 */
export function titleFromFiles(main: GistFile | undefined, others: GistFile[], read: ReadFile): string {
  const file = main ?? others[0];
  if (!file) return '';
  if (!saysNothing(file.name)) return titleOfName(file.name);
  const named = others.find(
    ({ name }) => !SAYS_NOTHING.test(name) && !HOUSEKEEPING.test(name) && !hasPictureEnding(name),
  );
  if (named) return titleOfName(named.name);
  const source = main ? '' : (decodeText(read(file)) ?? '');
  const [sentence] = splitFirstSentence(openingComment(source, languageOfFile(file.name, source)) ?? '');
  return sentence && sentence.length <= MAX_TITLE ? sentence.replace(/\.$/, '') : titleOfName(file.name);
}

function titleOfName(name: string): string {
  return splitDatedName(stemOf(name)).rest || stemOf(name) || name;
}
