import { type Fields, isFields } from '../../base/records.js';
import { quote } from '../../base/wording.js';
import type { Warn } from '../../formats/format.js';
import type { ReadFile } from '../../gists/gist.js';
import { originOf, settingsOf } from '../layers.js';
import type { PostDate, ProseFile, Scene, Written } from '../post.js';
import { documentOf, latestDate, type ReadProse } from '../prose-files.js';
import { asText, isScalar } from '../values.js';
import { sceneOfFile } from './scene-name.js';
import { parseTemplate, type Template } from './template.js';

/** One Markdown file of a story. */
export interface SceneFile extends Pick<Scene, 'style' | 'track'> {
  /** As `sceneOfFile` gives it. */
  name: string;
  document: ProseFile;
  fields: Fields;
  title?: string;
  /** Its own date. It has no page until then. */
  heldUntil?: PostDate;
  /** What entering the scene sets. It has no prototype, so `in` finds its own keys alone. */
  state: Fields;
  template: Template;
}

export function readSceneFile(prose: ReadProse, timeZone: string, read: ReadFile, warn: Warn): SceneFile {
  const { document, layer } = prose;
  const [state, init, title] = ['state', 'init', 'title'].map((key) => settingsOf([layer], [key])[0]);
  const text = (key: string): Written | undefined => {
    const [setting] = settingsOf([layer], [key]);
    if (!setting || setting.value === false) return undefined;
    if (isScalar(setting.value)) return { ...originOf(setting), text: String(setting.value).trim() };
    const hint = `Write "${key}: |", and the text indented on the lines below.`;
    warn({ ...originOf(setting), message: `"${key}" is not text, so it was ignored.`, hint });
    return undefined;
  };
  if (init) {
    const hint = 'Set constants under "state", and test them in the text with {{#name}} and {{^name}}.';
    warn({ ...originOf(init), message: '"init" is JavaScript, and a gist is never run.', hint });
  }
  if (state && !isFields(state.value)) {
    const hint = 'Give it keys and values, as in "state: { lamp: true }".';
    warn({ ...originOf(state), message: `${quote(state.value)} in "state" was ignored.`, hint });
  }
  return {
    name: sceneOfFile(document.file.name),
    document,
    heldUntil: latestDate(layer, timeZone),
    fields: layer.fields,
    title: title && isScalar(title.value) ? asText(title) : undefined,
    state: Object.assign(Object.create(null) as Fields, isFields(state?.value) ? state.value : {}),
    style: text('style'),
    track: text('track'),
    template: parseTemplate(documentOf(document, read), warn),
  };
}
