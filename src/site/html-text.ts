// A post's HTML comes from a serialiser: values are in double quotes, and "<" in text is escaped. So patterns can find
// its tags without parsing it again. A value may hold "<" and ">", so a pattern has to match every tag whole.

/** The rest of a start tag after its name, up to the ">". */
export const ATTRIBUTES = '(?:[^">]|"[^"]*")*';
export const ATTRIBUTE = /\s([^\s="]+)="([^"]*)"/g;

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

/** The attributes of a start tag, with their values still escaped. */
export function attributesOf(tag: string): Map<string, string> {
  return new Map(Array.from(tag.matchAll(ATTRIBUTE), ([, name = '', value = '']) => [name, value]));
}
