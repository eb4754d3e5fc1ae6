import { type Diagnostic, placeOf } from '../base/diagnostic.js';
import { escapeHtml } from '../site/html-text.js';

export const EVENTS_PATH = '/.gistblog/events';

/** A page listens only while it is in view, as a browser allows few connections to one host. */
export function withReload(html: string, version: string): string {
  const script = `<script>{let source;const listen=()=>{source?.close();if(document.hidden)return;
source=new EventSource('${EVENTS_PATH}');source.onmessage=({data})=>data!=='${version}'&&location.reload()};
document.addEventListener('visibilitychange',listen);listen()}</script>`;
  const end = html.lastIndexOf('</body>');
  return end === -1 ? html + script : html.slice(0, end) + script + html.slice(end);
}

export function problemPage(title: string, diagnostics: Diagnostic[]): string {
  const items = diagnostics.map((diagnostic) => {
    const [where, why, fix] = [placeOf(diagnostic), diagnostic.message, diagnostic.hint ?? ''].map(escapeHtml);
    return `<li><code>${where}</code><p><strong>${why}</strong></p><p>${fix}</p></li>`;
  });
  return `<!doctype html><html lang="en"><head><meta charset="utf-8"><title>${title}</title>
<meta name="viewport" content="width=device-width"><link rel="icon" href="data:,">
<style>:root{color-scheme:light dark}body{font:1rem/1.5 system-ui;max-width:42rem;margin:3rem auto;padding:0 1rem}
ul{padding:0;list-style:none}li{border-left:3px solid #d33;padding-left:1rem;margin:2rem 0}p{margin:.3rem 0}</style></head>
<body><main><h1>${title}</h1><ul>${items.join('')}</ul><p>This page reloads when you save a change.</p></main></body></html>`;
}
