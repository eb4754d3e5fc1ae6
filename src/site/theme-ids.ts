import type { Theme } from './types.js';

/** The ids that the templates spell out. One that a template computes cannot be known. */
export function idsOfTheme(theme: Theme): string[] {
  return [...new Set(idAttributesOf(theme).filter((id) => !id.includes('{{')))].sort();
}

export function computesIds(theme: Theme): boolean {
  return idAttributesOf(theme).some((id) => id.includes('{{'));
}

function idAttributesOf(theme: Theme): string[] {
  return [...theme]
    .filter(([name]) => name.endsWith('.hbs'))
    .flatMap(([, { text }]) => [...text.matchAll(/(?<![\w-])id\s*=\s*(?:"([^"]+)"|'([^']+)'|([^\s"'>]+))/gi)])
    .map(([, double, single, bare]) => double ?? single ?? bare ?? '');
}
