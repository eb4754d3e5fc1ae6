import type { Fields } from '../../base/records.js';
import { bracketSpacedNames, findChoices } from './choices.js';
import type { Spend } from './limits.js';
import type { SceneFile } from './scene-file.js';
import { type Filled, fillTemplate } from './template.js';

/** What a reader sees of a scene. States that give the same text share one view. */
export interface View extends Filled {
  scene: SceneFile;
  /** The scenes that its links lead to. */
  choices: SceneFile[];
}

/** Fills in scenes. Many states give one text, and each text is parsed only once. */
export class Views {
  private readonly byName: Map<string, SceneFile>;
  private readonly byText = new Map<SceneFile, Map<string, View>>();

  constructor(
    scenes: SceneFile[],
    private readonly spend: Spend,
  ) {
    this.byName = new Map(scenes.map((scene) => [scene.name, scene]));
  }

  async of(scene: SceneFile, state: Fields): Promise<View> {
    const filled = fillTemplate(scene.template, state, this.spend);
    const views = this.byText.get(scene) ?? new Map<string, View>();
    const known = views.get(filled.text);
    if (known) return known;
    this.spend('pages', 1);
    this.spend('characters', filled.text.length);
    const text = bracketSpacedNames(filled.text, (name) => this.byName.has(name));
    const names = await findChoices(text, scene.document.file.name);
    const view = { ...filled, text, scene, choices: names.flatMap((name) => this.byName.get(name) ?? []) };
    this.byText.set(scene, views.set(filled.text, view));
    return view;
  }
}
