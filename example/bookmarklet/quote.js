// bookmarklet-title: Quote as Markdown
const lines = String(getSelection()).trim().split('\n');
const quotation = lines.map((line) => `> ${line}`).join('\n');
navigator.clipboard.writeText(`${quotation}\n\nFrom [${document.title}](${location.href})`);
