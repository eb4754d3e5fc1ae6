/** Names and extensions that GitHub knows and highlight.js does not, and the commonest aliases, to save a search. */
const ALIASES = new Map(
  Object.entries({
    bash: 'sh zsh ksh fish shell-script shellscript bashrc zshrc bash_profile profile pkgbuild apkbuild',
    cmake: 'cmakelists.txt',
    cpp: 'c++ cc cu ino',
    dockerfile: 'containerfile',
    groovy: 'jenkinsfile',
    ini: 'toml cfg conf env gitconfig editorconfig service',
    javascript: 'js jsx mjs cjs es6 node gs',
    json: 'jsonc json5 jsonl geojson ipynb webmanifest',
    lisp: 'el elisp emacs-lisp',
    makefile: 'gnumakefile justfile',
    markdown: 'md mdx',
    plaintext: 'text txt plain none log csv tsv mermaid math',
    powershell: 'psm1 psd1',
    python: 'py python3 py3 pyi pyw',
    ruby: 'rb gemfile rakefile vagrantfile rake',
    rust: 'rs',
    shell: 'console terminal shell-session sh-session',
    typescript: 'ts tsx',
    vim: 'vimrc viml vimscript',
    x86asm: 'asm nasm assembly',
    xml: 'html htm vue svelte astro csproj xaml',
    yaml: 'yml',
  }).flatMap(([language, aliases]) => aliases.split(' ').map((alias): [string, string] => [alias, language])),
);

export function commonLanguage(name: string): string {
  return ALIASES.get(name) ?? name;
}

const EXTENSIONS = new Map(
  Object.entries({ m: 'objectivec', s: 'x86asm', ml: 'ocaml', pl: 'perl', math: 'plaintext', mmd: 'mermaid' }),
);

/** The language to mark a file with: by its whole name (`Makefile`, `Dockerfile.dev`), else by its extension. */
export function languageOfFile(name: string): string {
  const lower = name.toLowerCase();
  const stem = /^(?:dockerfile|makefile)(?=$|\.(?!md$))/.exec(lower)?.[0];
  const extension = lower.slice(lower.lastIndexOf('.') + 1).replace(/[^\w+#-]/g, '');
  if (lower === 'cmakelists.txt') return 'cmake';
  return stem ?? EXTENSIONS.get(extension) ?? (extension || 'plaintext');
}
