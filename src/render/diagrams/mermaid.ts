import type { Element } from 'hast';
import { createMermaid, type InitializeConfig, MermaidError, type RenderResult, type Warning } from 'mermaid';
import verdana from 'mermaid/fonts/verdana.json' with { type: 'json' };
import { lineAt } from '../../base/lines.js';
import type { Page } from '../scope.js';
import { diagramFigure } from './figure.js';

/** Something to tell the author, at a line of the diagram's source. */
interface Remark {
  message: string;
  line?: number;
}

type Drawing = { figure: Element; size: number; omissions: Remark[] } | (Remark & { isTooLarge?: boolean });

const CONFIG: InitializeConfig = {
  // The one level that refuses every link and picture on another host.
  securityLevel: 'stricter',
  deterministic: true,
  // Boxes are sized for the widest common font, so that a label fits in whichever one the reader has.
  fontFamily: 'Verdana, DejaVu Sans, sans-serif',
  fontTables: [verdana],
  // A feed reader drops CSS variables, so every colour is written out.
  output: { cssVariables: false, dataAst: false },
  // A diagram's own settings may change its layout, but not these, on which its legibility depends.
  secure: ['theme', 'themeVariables', 'themeCSS', 'darkMode', 'fontFamily', 'altFontFamily'],
  limits: { maxSourceLength: 50_000, maxNodes: 2000, maxEdges: 2000, maxOutputLength: 1_000_000 },
  gantt: { useWidth: 800 },
};

/** Mermaid takes today's date for a Gantt chart that gives only times of day. The output must not depend on it. */
const TODAY = Date.UTC(2001, 0, 1);

/** Warnings about settings, styles and links, whose absence takes nothing from what a diagram says. */
const HARMLESS = /^(?:CONFIG|DIRECTIVE|THEME|STYLE|LINK_TARGET|CALLBACK|URL|LOOK|CURVE|ELK|SECURITY|LAYOUT)_|_CONFIG/;
/** Mermaid's own words for these tell a programmer which extension to install. */
const REWORDED: [code: RegExp, message: string][] = [
  [/^ICON_/, 'Its icons are not drawn.'],
  [/MATH/, 'Its formulas are shown as they were typed.'],
  [/^HTML_/, 'The HTML in its labels is not drawn.'],
];

const mermaid = createMermaid();
mermaid.initialize(CONFIG);

/** Gives a diagram's figure, or the reason why it cannot be drawn. */
export async function drawMermaid(source: string, page: Page): Promise<Drawing> {
  let result: RenderResult;
  try {
    result = await mermaid.render('diagram', source, { now: TODAY });
  } catch (error) {
    if (!(error instanceof MermaidError)) throw error;
    return refusalOf(error);
  }
  const figure = diagramFigure(result, source, page);
  if (!figure) return { message: 'It has nothing to draw.' };
  const omissions = result.warnings.filter(({ code }) => !HARMLESS.test(code)).map((each) => omissionOf(each, source));
  if (/@\{[^{}]*\bimg\s*:/.test(source)) omissions.push({ message: 'The pictures in the diagram are not drawn.' });
  return { figure, size: result.svg.length, omissions };
}

function refusalOf({ code, shortMessage, line }: MermaidError): Drawing {
  if (code === 'UNSUPPORTED_DIAGRAM') return { message: 'It does not start with a type, such as "flowchart".', line };
  const message = shortMessage.replace(/ The limit is set by .*/, '');
  return code === 'LIMIT' ? { message, isTooLarge: true } : { message, line };
}

function omissionOf({ code, message, range }: Warning, source: string): Remark {
  const reason = REWORDED.find(([pattern]) => pattern.test(code))?.[1] ?? message;
  return {
    message: `The diagram is not drawn quite as written. ${reason}`,
    line: range && lineAt(source, range.start),
  };
}
