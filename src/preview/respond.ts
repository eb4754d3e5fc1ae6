import { lookup } from 'mrmime';
import { isError } from '../base/diagnostic.js';
import { decodeLeniently, outputFileOf } from '../config/url-path.js';
import { LEFT_OUT } from '../posts/drafts.js';
import { type PreviewBuild, toDiagnostics } from './draft-site.js';
import { problemPage, withReload } from './pages.js';

export interface Response {
  status: number;
  headers: Record<string, string>;
  body: string | Uint8Array;
}

/** Answers as a static host would. Files come from the build in memory alone, so no address can reach the disk. */
export async function respond(address: string, build: PreviewBuild, version: string): Promise<Response> {
  const page = (status: number, html: string | Uint8Array): Response => ({
    status,
    headers: { 'content-type': 'text/html; charset=utf-8' },
    body: withReload(Buffer.from(html).toString(), version),
  });
  const redirect = (location: string): Response => ({ status: 302, headers: { location }, body: '' });
  const errors = build.diagnostics.filter(isError);
  if (errors.length > 0) return page(500, problemPage('The site cannot be built', errors));

  const { pathname, search } = new URL(address.replace(/^\/+/, '/'), 'http://localhost');
  const requested = decodeLeniently(pathname).normalize('NFC');
  const base = decodeLeniently(build.basePath);
  if (base && (requested === '/' || requested === base)) return redirect(`${build.basePath}/`);
  const path = requested.startsWith(`${base}/`) ? requested.slice(base.length) : undefined;
  try {
    const file = path && (await build.find(outputFileOf(path)));
    if (file && /\.html?$/i.test(file.file)) return page(200, file.content());
    if (file) return { status: 200, headers: { 'content-type': typeOf(file.file) }, body: file.content() };
    if (path && (await build.find(outputFileOf(`${path}/`)))) return redirect(`${pathname}/${search}`);
    // The page that is missing may be a draft with a typo.
    const leftOut = build.diagnostics.filter(({ message }) => message.endsWith(LEFT_OUT));
    if (leftOut.length > 0) return page(404, problemPage('Not found, but these posts were left out', leftOut));
    return page(404, (await build.find('404.html'))?.content() ?? 'Not found');
  } catch (error) {
    return page(500, problemPage('This page cannot be built', toDiagnostics(error)));
  }
}

function typeOf(file: string): string {
  const type = lookup(file) ?? 'application/octet-stream';
  return /^text\/|json|xml/.test(type) ? `${type}; charset=utf-8` : type;
}
