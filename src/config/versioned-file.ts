import type { Node } from 'jsonc-parser';
import { Problem } from '../base/diagnostic.js';
import { readSiteText } from '../base/files.js';
import { parseJsonTree, typedValue } from '../base/json.js';
import { lineAt } from '../base/lines.js';
import { type Fields, isFields } from '../base/records.js';
import { quote } from '../base/wording.js';

/** Reads a committed JSON file of any `version` up to this one. One that is damaged or too new is an error, never a reset. */
export function readVersionedFile(root: string, file: string, version: number): Fields | undefined {
  const text = readSiteText(root, file);
  if (text === undefined) return undefined;
  let content: unknown;
  try {
    content = JSON.parse(text);
  } catch {
    try {
      content = typedValue(parseJsonTree(text, file), text);
    } catch (error) {
      const [fault] = error instanceof Problem ? error.diagnostics : [];
      throw !fault || fault.message.includes('conflict') ? error : damaged(file, fault.message, fault.line);
    }
  }
  const isAsWritten = text === `${JSON.stringify(content, null, 2)}\n`;
  const repeated = isAsWritten ? undefined : findRepeatedKey(parseJsonTree(text, file));
  if (repeated) {
    const message = `${quote(repeated.value)} is given twice, so one of its values would be lost.`;
    const hint = 'After a merge, join the two into one. A list keeps the items of both.';
    throw new Problem({ file, line: lineAt(text, repeated.offset), message, hint });
  }
  const known = Array.from({ length: version }, (_, at): unknown => at + 1);
  if (isFields(content) && known.includes(content.version)) return content;
  if (isFields(content) && typeof content.version === 'number' && content.version > version) {
    const message = `The file has format version ${content.version}, from a newer gistblog. This one reads version ${version}.`;
    throw new Problem({ file, message, hint: 'Upgrade gistblog.' });
  }
  throw damaged(file, 'It has no "version".');
}

function findRepeatedKey({ type, children = [] }: Node): Node | undefined {
  const seen = new Set<unknown>();
  for (const child of children) {
    const key = type === 'object' ? child.children?.[0] : undefined;
    const repeated = key && seen.has(key.value) ? key : findRepeatedKey(child);
    if (repeated) return repeated;
    seen.add(key?.value);
  }
  return undefined;
}

export function damaged(file: string, reason: string, line?: number): Problem {
  const hint = `Restore it with "git checkout -- ${file}". Deleting it would lose what it remembers.`;
  return new Problem({ file, line, message: `The file is damaged. ${reason}`, hint });
}
