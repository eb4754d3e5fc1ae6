import { type Finding, Problem } from '../../base/diagnostic.js';
import type { FileMetadata, Warn } from '../format.js';
import { findFrontMatter, readFrontMatter } from './front-matter.js';
import { checkUnreadMetadata } from './scan.js';

/** Reads a file's front matter, and tells where its body starts. */
export function splitFrontMatter(name: string, source: string, warn: Warn): FileMetadata {
  const block = findFrontMatter(source);
  const fields = block && parseAt(name, block.firstLine, warn, (note) => readFrontMatter(block, note));
  const bodyStart = (fields && block.end) ?? 0;
  checkUnreadMetadata(name, source, warn, bodyStart);
  return fields ? { fields, text: block.text, firstLine: block.firstLine, bodyStart } : { fields: {}, bodyStart };
}

/** Runs a parser on text that starts at `firstLine` of a file, and gives its findings the file's own lines. */
export function parseAt<Value>(file: string, firstLine: number, warn: Warn, parse: (warn: Warn) => Value): Value {
  const place = (finding: Finding): Finding => ({ ...finding, file, line: firstLine + (finding.line ?? 1) - 1 });
  try {
    return parse((finding) => warn(place(finding)));
  } catch (error) {
    throw error instanceof Problem ? new Problem(error.diagnostics.map(place)) : error;
  }
}
