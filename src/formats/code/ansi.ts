import Anser from 'anser';
import type { ElementContent } from 'hast';
import { element, text } from '../tree.js';

/* eslint-disable no-control-regex -- Control characters are what this file reads. */

/** Window titles and hyperlinks (OSC), cursor movements and colours (CSI), and two-character escapes. */
const ESCAPE = /\x1b(?:\][^\x07\x1b\n]*(?:\x07|\x1b\\)?|\[[0-?]*[ -/]*[@-~]?|[ -/]*[0-~])?/g;
const COLOUR_CODE = /\x1b\[[\d;]*m/g;
const OTHER_CONTROL = /[\0-\x07\x0b\x0c\x0e-\x1a\x1c-\x1f\x7f]/g;
const OVERSTRUCK = /[^\n\x08]?\x08/gu;

const BASIC_COLOURS = ['black', 'red', 'green', 'yellow', 'blue', 'magenta', 'cyan', 'white'];
/** In the order of the colour wheel, 60 degrees apart. */
const HUES = ['red', 'yellow', 'green', 'cyan', 'blue', 'magenta'];
const DECORATIONS = new Set(['bold', 'dim', 'italic', 'underline', 'strikethrough']);

/**
 * Turns a terminal's output into text and `<span class="ansi-red">`. Every colour becomes the nearest of six, which
 * the stylesheet keeps legible on a light page and on a dark one. Escapes that are not colours are dropped.
 */
export function ansiToHast(output: string): ElementContent[] {
  const coloured = output
    .replace(ESCAPE, (escape) => (/^\x1b\[[\d;:]*m$/.test(escape) ? escape.replace(/:+/g, ';') : ''))
    .replace(OTHER_CONTROL, '')
    .split('\n')
    .map(lastVersionOf)
    .join('\n');
  return Anser.ansiToJson(coloured, { use_classes: true, remove_empty: true }).map((run) => {
    const colour = hueOf(run.fg, run.fg_truecolor);
    const background = hueOf(run.bg, run.bg_truecolor);
    const decorations = [...new Set(run.decorations)].filter((name) => DECORATIONS.has(name));
    const names = [...(colour ? [colour] : []), ...(background ? [`on-${background}`] : []), ...decorations];
    const content = run.content.replace(OVERSTRUCK, '');
    return names.length > 0
      ? element('span', { className: names.map((name) => `ansi-${name}`) }, [content])
      : text(content);
  });
}

/** A progress bar draws its line again after each carriage return. The colours that it set on the way still hold. */
function lastVersionOf(line: string): string {
  if (!line.includes('\r')) return line;
  const versions = line.split('\r');
  const last = versions.findLastIndex((version) => version.replace(COLOUR_CODE, '') !== '');
  return versions.map((version, index) => (index < last ? version.match(COLOUR_CODE)?.join('') : version)).join('');
}

/** Black, white and grey give nothing, as one of them would vanish against the page. */
function hueOf(name: string | null, trueColour: string | null): string | undefined {
  if (name === 'ansi-truecolor') return nearestHue(trueColour?.split(',').map(Number) ?? []);
  const index = Number(/^ansi-palette-(\d+)$/.exec(name ?? '')?.[1] ?? NaN);
  // Entries 16 to 231 of the palette are a cube with six steps each of red, green and blue.
  if (index >= 16 && index < 232) {
    return nearestHue([36, 6, 1].map((step) => 51 * (Math.floor((index - 16) / step) % 6)));
  }
  const basic = index < 16 ? BASIC_COLOURS[index % 8] : name?.replace(/^ansi-(?:bright-)?/, '');
  return HUES.find((hue) => hue === basic);
}

function nearestHue([red = 0, green = 0, blue = 0]: number[]): string | undefined {
  if (Math.max(red, green, blue) - Math.min(red, green, blue) < 40) return undefined;
  const angle = Math.atan2(Math.sqrt(3) * (green - blue), 2 * red - green - blue);
  return HUES.at(Math.round(angle / (Math.PI / 3)));
}
