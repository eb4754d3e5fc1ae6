const NAMED: Record<string, string> = { amp: '&', lt: '<', gt: '>', quot: '"' };

export function escapeHtml(text: string): string {
  return text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;').replaceAll('"', '&quot;');
}

/** Undoes the escapes that an HTML serialiser writes. It knows no other named ones. */
export function unescapeHtml(html: string): string {
  return html.replace(/&(?:#(x[\da-f]{1,5}|\d{1,6})|(amp|lt|gt|quot));/gi, (whole, number?: string, name?: string) =>
    number ? String.fromCodePoint(Number(`0${number}`)) : (NAMED[name ?? ''] ?? whole),
  );
}
