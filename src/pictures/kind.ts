/** The kinds of picture that browsers show, by their usual ending. */
export type PictureKind = 'jpg' | 'png' | 'gif' | 'webp' | 'avif' | 'svg';

const SIGNATURES: [PictureKind, RegExp][] = [
  ['jpg', /^\xff\xd8\xff/],
  ['png', /^\x89PNG\r\n/],
  ['gif', /^GIF8[79]a/],
  ['webp', /^RIFF[^]{4}WEBP/],
  ['avif', /^[^]{4}ftyp(?:[^]{4}){0,8}?avi[fs]/],
  ['svg', /^(?:\xef\xbb\xbf)?\s*(?:<[?!][^>]*>\s*)*<svg[\s>]/],
];

/** Whether a name or path ends as one of those kinds does. */
export function hasPictureEnding(name: string): boolean {
  return /\.(?:a?png|jpe?g|gif|webp|avif|svg)$/i.test(name);
}

/** What the bytes are, whatever the file is called. */
export function kindOf(bytes: Buffer): PictureKind | undefined {
  const start = bytes.toString('latin1', 0, 2000);
  return SIGNATURES.find(([, signature]) => signature.test(start))?.[0];
}
