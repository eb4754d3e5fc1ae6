import { readFileSync, statSync } from 'node:fs';
import { basename, join, posix } from 'node:path';
import { isWithin, realPath } from '../../base/files.js';
import { decodeLeniently, encodePath, foldPath } from '../../config/url-path.js';
import { isProse } from '../../formats/registry.js';
import { MAX_FILE_BYTES } from '../../gists/gist.js';
import { MEDIA } from '../../gists/local-media.js';
import { stripMetadata } from '../../pictures/metadata/strip.js';
import type { OldSite } from './old-site/old-site.js';
import { findCodeSamples } from './text/code-samples.js';
import type { PostContext } from './text/post-context.js';
import { hostOf, subPathOf, withoutSubPath } from './url-parts.js';

const IN_MARKDOWN =
  /(?<lead>\]\(\s*|^ {0,3}\[[^\]\n]+\]:\s*)(?<link><[^>\n]+>|(?:[^\s()]|\([^\s()]*\))+)|(?<attribute>\b(?:src|href|poster|srcset)\s*=\s*)(?<value>"[^"]*"|'[^']*'|[^\s>]+)/gm;
const IN_ASCIIDOC = /(?<lead>\b(?:image|video|audio)::?)(?<link>[^\s:[][^\s[]*)(?=\[)/g;

/** The pictures and other media that one post uses, gathered under names that fit in one flat folder. */
export class LinkedFiles {
  /** The place of each file, by its new name. */
  readonly files = new Map<string, string>();
  /** The place of each file, by its path in the old site, where that is known. */
  readonly served = new Map<string, string>();
  readonly missing = new Set<string>();

  constructor(
    private readonly context: PostContext,
    private readonly site: OldSite | undefined,
    private readonly oldPath: string,
  ) {}

  /** Points each link to a file of the old blog at its copy, and each link to a post's source at that post. */
  async rewrite(text: string): Promise<string> {
    const isAsciiDoc = /\.(adoc|asciidoc)$/i.test(this.context.post.file);
    const isInSample = isAsciiDoc ? () => false : await findCodeSamples(text);
    const relink = (url: string): string | undefined => this.linkToPost(url) ?? this.add(url);
    let result = '';
    let done = 0;
    for (const { 0: whole, index, groups = {} } of text.matchAll(isAsciiDoc ? IN_ASCIIDOC : IN_MARKDOWN)) {
      if (isInSample(index)) continue;
      const { lead = '', link, attribute = '', value = '' } = groups;
      const urls = attribute.startsWith('srcset') ? /[^\s"',]+/g : /[^"']+/g;
      result += text.slice(done, index);
      result += link
        ? lead + (relink(link.replace(/^<|>$/g, '')) ?? link)
        : attribute + value.replace(urls, (url) => relink(url) ?? url);
      done = index + whole.length;
    }
    return result + text.slice(done);
  }

  /** Adds the file that a link leads to, if the old blog has it, and gives the link to its copy. */
  add(url: string): string | undefined {
    const [, address = '', suffix = ''] = /^([^?#]*)(?:\?[^#]*)?(.*)$/s.exec(url) ?? [];
    const host = hostOf(address.replace(/^\/\//, 'https://'));
    const own = [this.site?.url, this.context.blog.url].find((each) => host && hostOf(each) === host);
    const link = decodeLeniently(own ? address.replace(/^(\w+:)?\/\/[^/]*/, '') : address);
    // The same host may serve other sites beside the blog.
    if (own && !link.startsWith(`${subPathOf(own)}/`)) return undefined;
    // Any other kind of file comes along only from beside the post or below it.
    const isDownload = /^(?!\/)(?!(?:.*\/)?\.[^/]).+\.(?!html?$)\w+$/.test(link) && !isProse(link);
    if (!(MEDIA.test(link) || isDownload) || /^([a-z][\w+.-]*:|\/\/)|\0/i.test(link)) return undefined;
    const location = this.find(link);
    if (!location) return void (MEDIA.test(link) && this.missing.add(this.askedPath(link)));
    const isTaken = (name: string): boolean =>
      [...this.files].some(([other, place]) => foldPath(other) === foldPath(name) && place !== location);
    const ownName = basename(location).replace(/^\.+/, '');
    let name = ownName;
    for (let number = 2; isTaken(name); number++) name = ownName.replace(/(?=\.\w+$)/, `-${number}`);
    this.files.set(name, location);
    return encodePath(name) + suffix;
  }

  /** Zola writes such a link as `@/blog/hello.md`. Other tools take a path from the linking file. */
  private linkToPost(url: string): string | undefined {
    const [, name, fragment = ''] = /^(?:@\/)?([^:?#]+\.(?:md|mdx|markdown))(#.*)?$/.exec(url) ?? [];
    const target = name && !name.startsWith('//') ? this.context.linkTo(decodeLeniently(name)) : undefined;
    return target && target.path + fragment;
  }

  /** The path that a browser asked the old site for. */
  private askedPath(link: string): string {
    return posix.resolve('/', /\.html?$/.test(this.oldPath) ? posix.dirname(this.oldPath) : this.oldPath, link);
  }

  /** Finds a linked file, and notes where the old site served it. */
  private find(link: string): string | undefined {
    const { root, staticFolders, importRoot, servesFilesBesidePosts } = this.context.blog;
    const inside = (folder: string, path: string): string | undefined => {
      const location = realPath(join(folder, path));
      return isWithin(realPath(folder), location) && isUsable(location) ? location : undefined;
    };
    const inBlog = (folders: string[], path: string): string | undefined =>
      folders.map((folder) => inside(root, join(folder, path))).find(Boolean);
    if (importRoot && /^[@~]/.test(link)) return inBlog([importRoot], link.slice(1));

    const asked = this.askedPath(link);
    const inBuilt = (path: string): string | undefined => this.site?.folder && inside(this.site.folder, path);
    const { file } = this.context.post;
    const besideFolders = [file.replace(/\.\w+$/, ''), posix.dirname(file)];
    const beside = link.startsWith('/') ? undefined : inBlog(besideFolders, link);
    if (beside) {
      const isServed = this.site?.folder ? inBuilt(asked) : servesFilesBesidePosts && !link.startsWith('..');
      if (isServed && MEDIA.test(link)) this.served.set(asked, beside);
      return beside;
    }
    // A link may spell out the old blog's sub-path, which is not always known.
    const paths = [
      withoutSubPath(asked, subPathOf(this.site?.url ?? this.context.blog.url)),
      asked,
      asked.replace(/^\/[^/]+(?=\/)/, ''),
    ];
    for (const path of MEDIA.test(link) ? paths : []) {
      const location = inBlog(staticFolders, path) ?? inBuilt(path);
      if (!location) continue;
      this.served.set(path, location);
      return location;
    }
    return undefined;
  }
}

/** A copy is committed, and may be served as it is or sent to a gist, so a photo loses its GPS position here. */
export function readForCopy(location: string): Buffer {
  const bytes = readFileSync(location);
  return MEDIA.test(location) ? stripMetadata(bytes, location) : bytes;
}

function isUsable(location: string): boolean {
  try {
    const stats = statSync(location);
    return stats.isFile() && stats.size <= MAX_FILE_BYTES;
  } catch {
    return false;
  }
}
