import type { Element } from 'hast';
import { classesOf } from '../../formats/tree.js';

/** Each grammar lists its own, but to read them there means loading them all. A test keeps this list complete. */
const OF_HIGHLIGHT_JS = `
  actionscript=as angelscript=asc apache=apacheconf applescript=osascript arduino=ino armasm=arm asciidoc=adoc
  autohotkey=ahk axapta=x++ bash=sh,zsh brainfuck=bf c=h capnproto=capnp clean=icl,dcl clojure=clj,edn cmake=cmake.in
  coffeescript=coffee,cson,iced cos=cls cpp=cc,c++,h++,hpp,hh,hxx,cxx crmsh=crm,pcmk crystal=cr csharp=cs,c#
  delphi=dpr,dfm,pas,pascal diff=patch django=jinja dns=bind,zone dockerfile=docker dos=bat,cmd dust=dst elixir=ex,exs
  erlang=erl excel=xlsx,xls fortran=f90,f95 fsharp=fs,f# gams=gms gauss=gss gcode=nc gherkin=feature go=golang
  graphql=gql handlebars=hbs,html.hbs,html.handlebars,htmlbars haskell=hs haxe=hx http=https hy=hylang inform7=i7
  ini=toml java=jsp javascript=js,jsx,mjs,cjs jboss-cli=wildfly-cli json=jsonc,json5 julia-repl=jldoctest
  kotlin=kt,kts lasso=lassoscript latex=tex livescript=ls lua=pluto makefile=mk,mak,make markdown=md,mkdown,mkd
  mathematica=mma,wl mercury=m,moo mipsasm=mips moonscript=moon nestedtext=nt nginx=nginxconf nix=nixos
  objectivec=mm,objc,obj-c,obj-c++,objective-c++ openscad=scad perl=pl,pm pf=pf.conf pgsql=postgres,postgresql
  plaintext=text,txt powershell=pwsh,ps,ps1 processing=pde protobuf=proto puppet=pp purebasic=pb,pbi
  python=py,gyp,ipython python-repl=pycon q=k,kdb qml=qt reasonml=re roboconf=graph,instances routeros=mikrotik
  ruby=rb,gemspec,podspec,thor,irb rust=rs scheme=scm scilab=sci shell=console,shellsession smalltalk=st sml=ml
  stan=stanfuncs stata=do,ado step21=p21,step,stp stylus=styl tcl=tk twig=craftcms typescript=ts,tsx,mts,cts vbnet=vb
  vbscript=vbs verilog=v,sv,svh xl=tao xml=html,xhtml,rss,atom,xjb,xsd,xsl,plist,wsf,svg xquery=xpath,xq,xqm yaml=yml
  zephir=zep
`;

/** Names and extensions that GitHub knows, and highlight.js does not or takes for another language. */
const OF_GITHUB = `
  bash=shell,ksh,fish,shell-script,shellscript,bashrc,zshrc,bash_profile,profile,pkgbuild,apkbuild apache=htaccess
  clojure=cljs,cljc cmake=cmakelists.txt cpp=cu,ino csharp=csx diff=udiff dockerfile=containerfile dos=batch,batchfile
  erlang=hrl fsharp=fsx glsl=frag,vert groovy=jenkinsfile,gvy
  ini=cfg,conf,env,gitconfig,editorconfig,service,dotenv,desktop,systemd javascript=es6,node,gs
  json=jsonl,geojson,ipynb,webmanifest julia=jl lisp=el,elisp,emacs-lisp,common-lisp makefile=gnumakefile,justfile
  markdown=mdx objectivec=objective-c plaintext=plain,none,log,csv,tsv,mermaid,math powershell=psm1,psd1
  python=python3,py3,pyi,pyw ruby=gemfile,rakefile,vagrantfile,rake
  shell=terminal,shell-session,sh-session,bash-session scheme=racket,rkt scss=sass sql=mysql,sqlite,plsql,tsql
  vim=vimrc,viml,vimscript wasm=wat,wast x86asm=asm,nasm,assembly xml=htm,vue,svelte,astro,csproj,xaml
`;

/** Languages that highlight.js lacks, by the grammar that is nearest. Those in `dialects.ts` have their own keywords. */
const NEAREST = `
  bash=nu,nushell,tcsh,csh,bats,ebuild,envrc,zprofile,aliases c=hlsl,metal,opencl clojure=fennel,fnl,janet,bb
  cpp=cuda,cuh,shader,cginc css=postcss,pcss csharp=cake django=liquid,njk,nunjucks,j2,jinja2
  fortran=f03,f08 gdscript=gd graphql=graphqls groovy=nf,nextflow handlebars=mustache haskell=purs,purescript,idr,idris
  ini=npmrc,timer,socket,reg,inf java=apex,trigger javascript=jsonnet,libsonnet,jxa,gjs json=ndjson,topojson,har,jsonld,avsc
  lua=luau nginx=caddyfile,caddy nim=nims,nimble plaintext=ansi,output php=phtml python=mojo,bzl,bazel,starlark,pyx,cython,sage,vy
  reasonml=res,rescript ruby=podfile,brewfile,fastfile,ru,jbuilder rust=wgsl,move,cairo scala=sbt,sc solidity=sol
  sql=psql,ddl,hql,cql,prql terraform=tf,tfvars,hcl,nomad,opentofu,tofu typescript=gts vbnet=vba,bas
  xml=ejs,cshtml,razor,heex,gpx,kml,xslt,storyboard,xib,props yaml=cff,sls zig=zon
`;

const ALIASES = new Map(
  [...(OF_HIGHLIGHT_JS + OF_GITHUB + NEAREST).matchAll(/(\S+)=(\S+)/g)].flatMap(([, language = '', aliases = '']) =>
    aliases.split(',').map((alias): [string, string] => [alias, language]),
  ),
);

/** The name of the grammar for a language as an author wrote it. */
export function commonLanguage(name: string): string {
  // Prism's `diff-js` is a diff, whatever it is a diff of.
  return ALIASES.get(name) ?? (name.startsWith('diff-') ? 'diff' : name);
}

/** The language of a `<code>` as its fence or its file's name gives it. */
export function writtenLanguageOf(code: Element): string {
  const name = classesOf(code).find((each) => each.startsWith('language-'));
  return name?.slice('language-'.length) ?? 'plaintext';
}

/** The name of the grammar that highlights a `<code>`. */
export function grammarOf(code: Element): string {
  return commonLanguage(writtenLanguageOf(code));
}
