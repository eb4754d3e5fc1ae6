import type { Element, Root } from 'hast';
import { fillLabel, type Labels } from '../../config/labels.js';
import { downloadLink } from '../download-link.js';
import type { Document, Format, FormatContext } from '../format.js';
import { element } from '../tree.js';
import { drawShapes } from './draw-shapes.js';
import { drawText } from './draw-text.js';
import { fitShapes, WIDTH } from './project.js';
import { readShapes } from './read-shapes.js';

const NAMES_IN_SUMMARY = 5;
const NAMES_IN_LIST = 500;
/** More names than these are data, which stays out of the search index and the reading time. */
const NAMES_IN_SEARCH = 80;

export const format: Format = { toTree };

/** A fence is a document without a name. */
function toTree({ name, text }: Document, { settings: { labels }, warn }: FormatContext): Root {
  const { shapes, isTopology } = readShapes(text);
  const frame = fitShapes(shapes, isTopology, (finding) => warn({ ...finding, file: name }));
  const names = [...new Set(shapes.flatMap(({ feature }) => feature.name ?? []))];
  const summary =
    names.length > 0
      ? fillLabel(labels.mapSummary, { names: firstOf(names, NAMES_IN_SUMMARY) }, labels.locale)
      : labels.map;
  const size = { viewBox: `0 0 ${WIDTH} ${frame.height}`, width: WIDTH, style: 'max-width:100%' };
  const properties = { xmlns: 'http://www.w3.org/2000/svg', ...size, role: 'img', ariaLabel: summary };
  const picture = element('svg', { ...properties, dataPagefindIgnore: '' }, [
    ...drawShapes(shapes),
    drawText(shapes, frame),
  ]);
  const map = element(
    'div',
    { className: ['map'] },
    names.length > 0 ? [picture, listNames(names, labels)] : [picture],
  );
  return { type: 'root', children: name ? [map, downloadLink(name, labels)] : [map], data: { summary } };
}

/** Not every name has room on the map, and some feed readers drop an SVG. */
function listNames(names: string[], labels: Labels): Element {
  const heading = fillLabel(labels.mapNames, { count: names.length }, labels.locale);
  const dataPagefindIgnore = names.length > NAMES_IN_SEARCH ? '' : undefined;
  return element('details', {}, [
    element('summary', { dataPagefindIgnore: '' }, [heading]),
    element('p', { dataPagefindIgnore }, [firstOf(names, NAMES_IN_LIST, ' · ')]),
  ]);
}

function firstOf(names: string[], count: number, separator = ', '): string {
  return names.slice(0, count).join(separator) + (names.length > count ? '…' : '');
}
