import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import Ajv from 'ajv';
import addFormats from 'ajv-formats';
import { corpusPath, found } from './needs.js';

const XML_SCHEMAS = {
  'feed.xml': ['--relaxng', 'atom.rng'],
  'rss.xml': ['--schema', 'rss-2.0.xsd'],
  'sitemap.xml': ['--schema', 'sitemap.xsd'],
};

/** What the schemas find wrong with the feeds and the sitemap of a built site. Needs the corpus and xmllint. */
export function feedProblems(outDir, names = [...Object.keys(XML_SCHEMAS), 'feed.json']) {
  return names.flatMap((name) => (name.endsWith('.json') ? jsonProblems : xmlProblems)(join(outDir, name)));
}

function xmlProblems(file) {
  const [flag, schema] = XML_SCHEMAS[basename(file)];
  const args = ['--nonet', '--noout', flag, corpusPath('schemas', schema), file];
  const { status, stderr, error } = spawnSync(found.xmllint, args, { encoding: 'utf8' });
  if (error) throw error;
  return status === 0 ? [] : stderr.trim().split('\n');
}

function jsonProblems(file) {
  const read = (path) => JSON.parse(readFileSync(path, 'utf8'));
  const ajv = addFormats(new Ajv({ strict: false, allErrors: true }));
  if (ajv.validate(read(corpusPath('schemas', 'jsonfeed-1.1.schema.json')), read(file))) return [];
  return ajv.errors.map(({ instancePath, message }) => `${file}: ${instancePath} ${message}`);
}
