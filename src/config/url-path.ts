// A path is a URL's path within the site: it starts with "/", has no sub-path, and is not percent-encoded.

/** Only `.html` and `.htm` make a file of a path that an author wrote. Any other is a folder. */
export function toPagePath(written: string): string {
  const path = `/${written.normalize('NFC')}`.replace(/\/(?:\.?\/)+/g, '/').replace(/\/index\.html$/, '/');
  return /(\/|\.html?)$/i.test(path) ? path : `${path}/`;
}

/** The file that serves a path, from the output folder. */
export function outputFileOf(path: string): string {
  return path.endsWith('/') ? `${path.slice(1)}index.html` : path.slice(1);
}

/** The folders that hold an output file: `a` and `a/b` for `a/b/c.html`. */
export function parentFolders(file: string): string[] {
  return [...file.matchAll(/\//g)].map(({ index }) => file.slice(0, index));
}

/** Equal for two paths that macOS or Windows would take for one file. */
export function foldPath(path: string): string {
  // Turkish ı is a letter of its own, though its capital is I.
  return path.normalize('NFC').replace(/[^ı]+/g, (part) => part.toUpperCase().toLowerCase());
}

export function encodePath(path: string): string {
  return path.replace(/[^\w/.~+,=@-]+/g, (text) =>
    [...Buffer.from(text)].map((byte) => `%${byte.toString(16).toUpperCase().padStart(2, '0')}`).join(''),
  );
}

/** Decodes the percent-escapes that are valid, and leaves any other `%` as typed. */
export function decodeLeniently(text: string): string {
  return text.replace(/(?:%[0-9a-f]{2})+/gi, (escapes) => {
    try {
      return decodeURIComponent(escapes);
    } catch {
      return escapes;
    }
  });
}

/** The link to a path of the site, from the root of its host. */
export function hrefOf(path: string, { basePath }: { basePath: string }): string {
  return basePath + encodePath(path);
}

/** Why a path cannot be written, if it cannot. */
export function pathFault(path: string): string | undefined {
  const segments = path.split(/[/\\]/);
  if (segments.some((segment) => /^\.[. ]*$/.test(segment))) return 'would leave its place in the output folder';
  if (/[\\\p{Cc}\p{Cs}]/u.test(path)) return 'holds a backslash or a control character';
  if (segments.some((segment) => /^\.(git$|gistblog)/i.test(segment))) return 'names a folder that is not for pages';
  const tooLong = segments.some((segment) => Buffer.byteLength(segment) > 255) || Buffer.byteLength(path) > 900;
  return tooLong ? 'is too long for a file name' : undefined;
}

export function isWebUrl(value: string): boolean {
  return /^https?:\/\/[^?#@]+$/i.test(value.trim()) && URL.canParse(value);
}
