/** Each language's name for readers, with the extensions and fence labels that mean it. */
const NAMES = `
  Assembly=asm,x86asm,nasm; Astro=astro; AutoHotkey=ahk; AppleScript=applescript; Arduino=ino; Awk=awk; Batch=bat,cmd;
  C=c,h; C#=cs,csharp; C++=cpp,cc,cxx,hpp,hh,c++; Clojure=clj,cljs,cljc; CMake=cmake; CoffeeScript=coffee; Crystal=cr;
  CSS=css; CSV=csv; CUDA=cu; D=d; Dart=dart; Diff=diff,patch; Dockerfile=dockerfile; Elixir=ex,exs; Elm=elm;
  Emacs Lisp=el; Erlang=erl; F#=fs,fsx; Fish=fish; Fortran=f90,f95; GDScript=gd; GeoJSON=geojson; Gleam=gleam; GLSL=glsl;
  Go=go; Gradle=gradle; GraphQL=graphql,gql; Groovy=groovy; Haskell=hs; HCL=hcl; HTML=html,htm; INI=ini,cfg; Java=java;
  JavaScript=js,mjs,cjs,jsx,node; JSON=json,jsonc,json5; JSON Lines=jsonl,ndjson; Julia=jl; Kotlin=kt,kts; Less=less;
  Lisp=lisp; Log=log; Lua=lua; Makefile=makefile,mk; Markdown=md; MATLAB=matlab; Mermaid=mermaid; Nim=nim; Nix=nix;
  Objective-C=objectivec,mm; OCaml=ocaml; Perl=perl,pm; PHP=php; PowerShell=ps1,psm1,pwsh; Prisma=prisma;
  Protocol Buffers=proto; Python=py,pyw; R=r; Racket=rkt; Ruby=rb,rake,gemfile,rakefile; Rust=rs; Sass=sass; Scala=scala;
  Scheme=scm; SCSS=scss; Shell=sh,bash,zsh,ksh,bashrc,zshrc; Solidity=sol; SQL=sql; Svelte=svelte; Swift=swift;
  Terraform=tf,tfvars; TeX=tex; Text=txt; TOML=toml; TSV=tsv; TypeScript=ts,tsx,mts,cts; Vim script=vim,vimrc;
  Visual Basic=vb,vbs; Vue=vue; XML=xml,plist; YAML=yaml,yml; Zig=zig; Org=org; reStructuredText=rst; STL=stl; Textile=textile`;

const BY_LABEL = new Map(
  [...NAMES.matchAll(/(\w[^=;]*)=([^;]+)/g)].flatMap(([, name = '', labels = '']) =>
    [name.toLowerCase(), ...labels.split(',')].map((label): [string, string] => [label, name]),
  ),
);

/** "Python" for `py` or `python`. Nothing for a language that is not listed. */
export function languageName(label: string): string | undefined {
  return BY_LABEL.get(label);
}
