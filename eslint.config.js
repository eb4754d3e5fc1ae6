import { posix, relative, sep } from 'node:path';
import js from '@eslint/js';
import { defineConfig, globalIgnores } from 'eslint/config';
import importSort from 'eslint-plugin-simple-import-sort';
import globals from 'globals';
import typescript from 'typescript-eslint';

/** The parts of src/, in order. Each may import only from those before it. */
const STAGES = [
  'base',
  'config',
  'github',
  'gists',
  'pictures',
  'formats',
  'posts',
  'urls',
  'render',
  'site',
  'output',
  'build',
  'index',
  'authoring',
  'preview',
  'cli',
];

const NETWORK_MODULES = ['undici', 'http', 'https', 'http2', 'net', 'tls', 'dgram', 'dns'];
const NETWORK_GLOBALS = ['fetch', 'WebSocket', 'EventSource'];
const NETWORK_MESSAGE = 'Only src/github/ reaches the network.';

/** Reports the source of each import, static or dynamic, for which `judge` has a message. */
function importRule(judge) {
  return {
    create(context) {
      const [, ...folders] = relative(import.meta.dirname, context.filename).split(sep);
      const file = folders.join('/');
      const check = (node) => {
        const source = node.source?.value ?? node.source?.quasis?.[0].value.cooked;
        const message = typeof source === 'string' && judge(file, source, node);
        if (message) context.report({ node: node.source, message });
      };
      return {
        'ImportDeclaration, ImportExpression, ExportNamedDeclaration, ExportAllDeclaration, TSImportType': check,
      };
    },
  };
}

const stageOf = (file) => file.split(/[/.]/)[0];

const stageOrder = importRule((file, source) => {
  const from = stageOf(file);
  if (!STAGES.includes(from)) return `Give "${from}" its place among the stages in eslint.config.js.`;
  const to = source.startsWith('.') ? stageOf(posix.join(posix.dirname(file), source)) : from;
  return STAGES.indexOf(to) > STAGES.indexOf(from) && `"${from}" comes before "${to}", so it cannot import from it.`;
});

const network = importRule((file, source, node) => {
  const [name] = source.replace(/^node:/, '').split('/');
  const allowed = stageOf(file) === 'github' || (stageOf(file) === 'preview' && name === 'http');
  return NETWORK_MODULES.includes(name) && !allowed && node.importKind !== 'type' && NETWORK_MESSAGE;
});

const networkProperties = NETWORK_GLOBALS.map((property) => ({
  object: 'globalThis',
  property,
  message: NETWORK_MESSAGE,
}));
const exit = { object: 'process', property: 'exit', message: 'Only src/cli/ ends the process. Throw a Problem.' };

export default defineConfig(
  globalIgnores(['lib/', 'dist/', '**/.gistblog/', 'example/', 'test/fixtures/']),
  js.configs.recommended,
  {
    plugins: { 'import-sort': importSort },
    rules: {
      curly: ['error', 'multi-line'],
      eqeqeq: 'error',
      'prefer-const': 'error',
      // One block: Node's modules, packages, and then our own files.
      'import-sort/imports': ['error', { groups: [['^\\u0000', '^node:', '^@?\\w', '^\\.']] }],
    },
  },
  { files: ['**/*.ts'], extends: [typescript.configs.recommended] },
  { ignores: ['templates/**'], languageOptions: { globals: globals.nodeBuiltin } },
  { files: ['templates/**/*.js'], languageOptions: { globals: globals.browser } },
  // Tests hand functions to the browser to run.
  { files: ['test/**/*.js'], languageOptions: { globals: { document: 'readonly', window: 'readonly' } } },
  {
    files: ['src/**/*.ts'],
    extends: [typescript.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
    plugins: { layers: { rules: { 'stage-order': stageOrder, network } } },
    rules: {
      'layers/stage-order': 'error',
      'layers/network': 'error',
      'no-console': 'error',
      'no-restricted-globals': ['error', ...NETWORK_GLOBALS.map((name) => ({ name, message: NETWORK_MESSAGE }))],
      'no-restricted-properties': ['error', exit, ...networkProperties],
    },
  },
  {
    files: ['src/github/**/*.ts'],
    rules: { 'no-restricted-globals': 'off', 'no-restricted-properties': ['error', exit] },
  },
  {
    files: ['src/cli/**/*.ts'],
    rules: { 'no-console': 'off', 'no-restricted-properties': ['error', ...networkProperties] },
  },
);
