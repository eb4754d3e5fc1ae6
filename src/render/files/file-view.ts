import type { Element, ElementContent } from 'hast';
import { decodeText, lineInUnknownEncoding } from '../../base/decode.js';
import { formatSize } from '../../base/wording.js';
import { fillLabel } from '../../config/labels.js';
import { codeBlock, codeFigure, drawnFigure } from '../../formats/code/markup.js';
import { isDrawn, isProse, isRenderedOnlyByGitHub } from '../../formats/registry.js';
import { element, isTag, text } from '../../formats/tree.js';
import type { Gist, GistFile } from '../../gists/gist.js';
import { type LineOptions, type LineRange, numbersIn } from '../code/line-ranges.js';
import type { Page } from '../scope.js';
import { MAX_SHOWN_FILE } from '../unreadable.js';
import { fileAnchor, fragmentUrl } from '../urls.js';
import { type Assets, isPicture, isServed, isVideo } from './assets.js';
import { drawFile } from './drawn-files.js';
import { publicSource } from './public-source.js';

const MAX_SHOWN_PAGE = 4 * 1024 ** 2;
/** A table shows only its first rows and a map is simplified, so a large file counts for no more than this. */
const MAX_DRAWING = 256 * 1024;
const NEVER_TEXT = /\.(?:pdf|zip|gz|mp3)$/i;

export interface ShowOptions {
  /** The anchor of the whole file on the page. */
  id?: string;
  /** The gist that the file is embedded from. Absent for one of the post's own files. */
  gist?: Gist;
  marked?: LineRange[];
}

/** Shows files as code, pictures, tables, maps or downloads, with a bound on how much code one page holds. */
export class FileView {
  /** One line about each file that was drawn. */
  readonly summaries = new Map<GistFile, string | undefined>();
  private readonly texts = new Map<GistFile, string | undefined>();
  private room = MAX_SHOWN_PAGE;

  constructor(
    private readonly page: Page,
    private readonly assets: Assets,
  ) {}

  /** Whether the file is text, and small enough to be shown as it is or drawn. */
  isCode(file: GistFile): boolean {
    return isDrawn(file.name) || this.fitsAsSource(file);
  }

  /** A file's text with nothing taken out, or nothing for a file that is not text. */
  textOf(file: GistFile): string | undefined {
    if (isPicture(file) || isVideo(file) || NEVER_TEXT.test(file.name)) return undefined;
    if (!this.texts.has(file)) this.texts.set(file, this.decode(file));
    return this.texts.get(file);
  }

  /** The text that readers may see. */
  async sourceOf(file: GistFile): Promise<string | undefined> {
    const whole = this.textOf(file);
    return whole && publicSource(file.name, whole);
  }

  async show(file: GistFile, options: ShowOptions): Promise<Element> {
    if (isPicture(file)) return this.showPicture(file, options);
    const drawn = isDrawn(file.name) && !options.marked ? await this.showDrawn(file, options) : undefined;
    const shown = drawn ?? (await this.showSource(file, options));
    if (isRenderedOnlyByGitHub(file.name)) this.referToGitHub(file, shown, options);
    return shown;
  }

  /** Shows some lines of `source`, which is from `sourceOf`, with the numbers that they have there. */
  showExcerpt(file: GistFile, source: string, ranges: LineRange[], { id, gist, marked }: ShowOptions): Element {
    const all = source.split('\n');
    const numbers = numbersIn(ranges, all.length);
    const code = numbers.map((number) => `${all[number - 1]}\n`).join('');
    if (code.length > Math.min(MAX_SHOWN_FILE, this.room)) return this.showDownload(file, { gist });
    this.room -= code.length;

    const { labels } = this.page.settings;
    const lines = ranges.map((range) => [...new Set(range)].join('–')).join(', ');
    const words = fillLabel(labels.excerptLines, { count: numbers.length, lines }, labels.locale);
    const suffix = [...new Set(ranges[0])].map((number) => `-L${number}`).join('');
    const whole = gist ? gistLink(file, gist) : id && fragmentUrl(id);
    const where = whole ? element('a', { href: whole + suffix }, [words]) : words;
    // The rest of a secret gist's file was not chosen to be shown, so that file is not served.
    const name = gist && !gist.url ? text(file.name) : this.nameOf(file);
    const excerpt = { source: `${all.slice(0, numbers.at(-1)).join('\n')}\n`, ranges };
    const caption = [name, ' ', element('span', { className: ['code-note'] }, [where])];
    return codeFigure(caption, [this.blockOf(file, code, source, { start: 1, marked, excerpt })]);
  }

  private fitsAsSource(file: GistFile): boolean {
    return file.size <= Math.min(MAX_SHOWN_FILE, this.room) && this.textOf(file) !== undefined;
  }

  private async showDrawn(file: GistFile, { id, gist }: ShowOptions): Promise<Element | undefined> {
    const cost = isProse(file.name) ? Math.min(file.size, MAX_SHOWN_FILE) : Math.min(file.size, MAX_DRAWING);
    const drawing = cost <= this.room && (await drawFile(file, gist ?? this.page.gist, this.page, this.assets));
    if (!drawing) return undefined;
    this.room -= cost;
    this.summaries.set(file, drawing.summary);
    const href = gistLink(file, gist);
    return drawnFigure(href ? element('a', { href }, [file.name]) : file.name, drawing.content, id);
  }

  private referToGitHub(file: GistFile, shown: Element, { gist }: ShowOptions): void {
    const href = gistLink(file, gist ?? this.page.gist);
    const link = element('a', { href, dataPagefindIgnore: '' }, [this.page.settings.labels.viewRendered]);
    const line = isTag(shown.children[0], 'figcaption') ? shown.children[0] : shown;
    if (href) line.children.push(text(' · '), link);
    const message = `GitHub renders this kind of file, and the site shows it as ${line === shown ? 'a download' : 'source'}.`;
    const hint = /\.stl\s*$/i.test(file.name)
      ? 'Add a picture of the model.'
      : 'Convert it to Markdown, as Pandoc can.';
    this.page.warnings.add({ severity: 'notice', file: file.name, message, hint });
  }

  private async showSource(file: GistFile, { id, gist, marked }: ShowOptions): Promise<Element> {
    const source = this.fitsAsSource(file) ? await this.sourceOf(file) : undefined;
    if (source === undefined) return this.showDownload(file, { id, gist });
    this.room -= file.size;
    const block = this.blockOf(file, source, source, { start: 1, anchor: id, marked });
    return codeFigure(this.captionOf(file, gist), [block], id);
  }

  private showPicture(file: GistFile, { id, gist }: ShowOptions): Element {
    const { url, ...dimensions } = this.assets.pictureOf(file);
    const href = gistLink(file, gist);
    const caption = element('figcaption', {}, [href ? element('a', { href }, [file.name]) : file.name]);
    const picture = element('img', { src: url, alt: '', ...dimensions });
    return element('figure', { className: ['gist-image'], id }, [picture, caption]);
  }

  /** A link to download the file. One that may not be served gets a link to GitHub, or only its name. */
  private showDownload(file: GistFile, { id, gist }: ShowOptions): Element {
    const label = `${this.page.settings.labels.download} ${file.name}`;
    const href = gistLink(file, gist ?? this.page.gist);
    const link = isServed(file)
      ? element('a', { href: this.assets.urlOf(file), download: file.name }, [label])
      : element(href ? 'a' : 'span', { href }, [file.name]);
    return element('p', { className: ['gist-download'], id }, [link, ` (${formatSize(file.size)})`]);
  }

  /** An embed's name leads to its gist, which credits its author, so there the site's copy gets a link of its own. */
  private captionOf(file: GistFile, gist: Gist | undefined): ElementContent[] {
    const href = gistLink(file, gist);
    if (!href) return [this.nameOf(file)];
    const name = element('a', { href }, [file.name]);
    if (!isServed(file)) return [name];
    const label = `${this.page.settings.labels.download} ${file.name}`;
    const properties = { href: this.assets.urlOf(file), download: file.name, ariaLabel: label, title: label };
    return [name, element('a', { className: ['code-download'], ...properties })];
  }

  private nameOf(file: GistFile): ElementContent {
    if (!isServed(file)) return text(file.name);
    const href = this.assets.urlOf(file);
    return element('a', { href, download: href.endsWith('.bin') ? file.name : undefined }, [file.name]);
  }

  private blockOf({ name }: GistFile, code: string, source: string, lines: LineOptions): Element {
    const block = codeBlock(name, source);
    for (const node of block.children) Object.assign(node, { children: [text(code)], data: { lines } });
    this.page.sources.set(block, name);
    return block;
  }

  private decode(file: GistFile): string | undefined {
    const bytes = this.page.read(file);
    const decoded = decodeText(bytes);
    const line = decoded === undefined ? undefined : lineInUnknownEncoding(bytes);
    if (line === undefined) return decoded;
    const message = 'The file is in an encoding that cannot be told, so it is offered as a download.';
    this.page.report({ severity: 'warning', file: file.name, line, message, hint: 'Save it as UTF-8.' });
    return undefined;
  }
}

/** The file's place on GitHub. A secret gist has no URL here. */
function gistLink({ name }: GistFile, gist: Gist | undefined): string | undefined {
  return gist?.url && `${gist.url}#${fileAnchor(name)}`;
}
