import { createRequire } from 'node:module';
import type Handlebars from 'handlebars';
import { Problem } from '../base/diagnostic.js';
import type { Helper } from '../config/types.js';
import { templateProblem } from './template-problem.js';
import type { Theme, ThemeFile } from './types.js';

/** Fills the template of that name, such as `post`. */
export type FillTemplate = (name: string, variables: object) => string;

type Template = (variables: unknown, options?: Handlebars.RuntimeOptions) => string;

/** The last argument of every helper. */
interface Call {
  loc?: { source?: string; start: { line: number } };
}

// Saying so outright keeps Handlebars from logging each time a template asks for a key such as `constructor`.
const OWN_KEYS_ONLY = { allowProtoPropertiesByDefault: false, allowProtoMethodsByDefault: false };

const MAX_DEPTH = 50;

/** Our own instance, which no site's helpers or partials are registered with. They are passed with each call. */
let handlebars: typeof Handlebars | undefined;

/** By path in the theme. Compiling takes longer than making a small site, and a preview would do it after every edit. */
const lastCompiled = new Map<string, { text: string; template: Template }>();

/** Loads Handlebars, and compiles each template, only when a page first needs it. */
export function createTemplates(theme: Theme, helpers: Record<string, Helper>): FillTemplate {
  let prepared: ReturnType<typeof prepareTheme> | undefined;
  return (name, variables) => {
    prepared ??= prepareTheme(theme, helpers);
    const template = prepared.templates.get(name);
    if (template) return template(variables, prepared.runtime);
    throw new Problem({ message: `The theme has no ${name}.hbs.`, hint: 'Install gistblog again.' });
  };
}

function prepareTheme(
  theme: Theme,
  ownHelpers: Record<string, Helper>,
): { templates: Map<string, Template>; runtime: Handlebars.RuntimeOptions } {
  handlebars ??= (createRequire(import.meta.url)('handlebars') as typeof Handlebars).create();
  const allHelpers = Object.entries({ ...handlebars.helpers, ...ownHelpers });
  const helpers = Object.fromEntries(allHelpers.map(([name, helper]) => [name, withPlace(helper, theme)]));
  const templates = new Map<string, Template>();
  const partials = new Map<string, Template>();
  for (const [path, file] of theme) {
    const [, folder, name] = /^(partials\/)?(.+)\.hbs$/.exec(path) ?? [];
    if (name) (folder ? partials : templates).set(name, withFile(compile(handlebars, path, file.text), file));
  }
  return { templates, runtime: { ...OWN_KEYS_ONLY, helpers, partials: Object.fromEntries(partials) } };
}

function compile(compiler: typeof Handlebars, srcName: string, text: string): Template {
  const last = lastCompiled.get(srcName);
  if (last?.text === text) return last.template;
  const options = { preventIndent: true, srcName };
  const template = compiler.compile(text, options);
  lastCompiled.set(srcName, { text, template });
  return template;
}

/** Makes a template's exception name its file, and stops a partial that includes itself without end. */
function withFile(template: Template, file: ThemeFile): Template {
  let depth = 0;
  return (variables, runtime) => {
    try {
      if (++depth > MAX_DEPTH) {
        const hint = 'Take out the {{> partial}} that leads back to it, or put that in an {{#if}}.';
        throw new Problem({ file: file.label, message: 'The partial includes itself without end.', hint });
      }
      return template(variables, runtime);
    } catch (error) {
      throw templateProblem(error, file);
    } finally {
      depth--;
    }
  };
}

/** Makes a helper's exception name the file and line that called it. */
function withPlace(helper: Helper, theme: Theme): Handlebars.HelperDelegate {
  return function (this: unknown, ...parameters: unknown[]): unknown {
    try {
      return Reflect.apply(helper, this, parameters);
    } catch (error) {
      const { loc } = (parameters.at(-1) ?? {}) as Call;
      const file = theme.get(loc?.source ?? '');
      throw file ? templateProblem(error, file, loc?.start.line) : error;
    }
  };
}
