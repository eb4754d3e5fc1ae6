/** Names and extensions that GitHub knows and highlight.js does not, and the commonest aliases, to save a search. */
const ALIASES = new Map(
  Object.entries({
    bash: 'sh zsh ksh fish shell-script shellscript bashrc zshrc bash_profile profile pkgbuild apkbuild',
    apache: 'htaccess',
    clojure: 'cljs cljc',
    cmake: 'cmakelists.txt',
    cpp: 'c++ cc cu ino',
    csharp: 'csx',
    diff: 'udiff',
    dockerfile: 'containerfile',
    dos: 'batch batchfile',
    erlang: 'hrl',
    fsharp: 'fsx',
    glsl: 'frag vert',
    groovy: 'jenkinsfile gvy',
    ini: 'toml cfg conf env gitconfig editorconfig service dotenv desktop systemd',
    javascript: 'js jsx mjs cjs es6 node gs',
    json: 'jsonc json5 jsonl geojson ipynb webmanifest',
    julia: 'jl',
    lisp: 'el elisp emacs-lisp common-lisp',
    makefile: 'gnumakefile justfile',
    markdown: 'md mdx',
    objectivec: 'objective-c',
    plaintext: 'text txt plain none log csv tsv mermaid math',
    powershell: 'psm1 psd1',
    python: 'py python3 py3 pyi pyw',
    ruby: 'rb gemfile rakefile vagrantfile rake',
    rust: 'rs',
    shell: 'console terminal shell-session sh-session bash-session',
    scheme: 'racket rkt',
    scss: 'sass',
    sql: 'mysql sqlite plsql tsql',
    typescript: 'ts tsx',
    vim: 'vimrc viml vimscript',
    wasm: 'wat wast',
    x86asm: 'asm nasm assembly',
    xml: 'html htm vue svelte astro csproj xaml',
    yaml: 'yml',
  }).flatMap(([language, aliases]) => aliases.split(' ').map((alias): [string, string] => [alias, language])),
);

export function commonLanguage(name: string): string {
  // Prism's `diff-js` is a diff, whatever it is a diff of.
  return ALIASES.get(name) ?? (name.startsWith('diff-') ? 'diff' : name);
}

const EXTENSIONS = new Map(
  Object.entries({ m: 'objectivec', s: 'x86asm', ml: 'ocaml', pl: 'perl', math: 'plaintext', mmd: 'mermaid' }),
);

const FIRST_LINE = /^(?:#![ \t]*\S*\/(?:env[ \t]+(?:-\S+[ \t]+)*)?([a-z]+)|<\?(php|xml)\b)/;

/** The language to mark a file with: by its whole name (`Makefile`, `Dockerfile.dev`), else by its extension. */
export function languageOfFile(name: string, code: string): string {
  const lower = name.toLowerCase();
  // A script often has no extension, and GitHub calls a file with no name `gistfile1.txt`.
  const declared = /^(?:[^.]*|gistfile\d+\.txt)$/.test(lower) ? FIRST_LINE.exec(code.slice(0, 200)) : null;
  if (declared) return declared.slice(1).join('');
  const stem = /^(?:dockerfile|makefile)(?=$|\.(?!md$))/.exec(lower)?.[0];
  const extension = lower.slice(lower.lastIndexOf('.') + 1).replace(/[^\w+#-]/g, '');
  if (lower === 'cmakelists.txt') return 'cmake';
  return stem ?? EXTENSIONS.get(extension) ?? (extension || 'plaintext');
}
