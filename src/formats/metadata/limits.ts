import { Problem } from '../../base/diagnostic.js';
import { lineAt } from '../../base/lines.js';

export const MAX_DEPTH = 100;
const MAX_LENGTH = 100_000;
const MAX_LINES = 2000;

export function checkDataSize(text: string): void {
  if (text.length <= MAX_LENGTH && lineAt(text, Infinity) <= MAX_LINES) return;
  const message = 'The metadata is over the limit of 100 kB or 2,000 lines.';
  throw new Problem({ line: 1, message, hint: 'Make it shorter.' });
}

export function checkDataDepth(value: unknown): void {
  if (isDeeperThan(MAX_DEPTH, value)) throw tooDeep();
}

export function tooDeep(): Problem {
  return new Problem({ line: 1, message: `The metadata is nested over ${MAX_DEPTH} deep.`, hint: 'Flatten it.' });
}

function isDeeperThan(depth: number, value: unknown): boolean {
  if (typeof value !== 'object' || value === null) return false;
  return depth === 0 || Object.values(value).some((item) => isDeeperThan(depth - 1, item));
}
