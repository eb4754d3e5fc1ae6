import type { Fields } from '../../base/records.js';
import { checkLimit, type Spend } from './limits.js';
import type { SceneFile } from './scene-file.js';
import { type View, Views } from './views.js';

/** A scene, and the state of a reader who has entered it. */
export interface Position {
  view: View;
  state: Fields;
  /** Where each of the view's choices leads, as an index into all the positions. */
  next: number[];
}

export interface Exploration {
  /** The start first, then the nearest to it. */
  positions: Position[];
  /** Scenes that no link leads to from the start. Each is entered as though the first scene linked to it. */
  unlinked: SceneFile[];
}

type SceneSets<Item> = Map<SceneFile, Set<Item>>;

/**
 * Finds every position that a reader can reach from the first of `scenes`.
 *
 * A key that no scene ahead can read is dropped from the state, or thirty choices that each matter for one scene would
 * make a billion states. What lies ahead is itself known only by playing, as a link can depend on the state. So the
 * story is played again for as long as the links that were found show that more keys matter.
 */
export async function explore(scenes: SceneFile[], spend: Spend): Promise<Exploration> {
  const views = new Views(scenes, spend);
  const keptKeys: SceneSets<string> = new Map(scenes.map((scene) => [scene, new Set(scene.template.reads)]));
  const linkedFrom: SceneSets<SceneFile> = new Map(scenes.map((scene) => [scene, new Set()]));
  for (;;) {
    const exploration = await play(scenes, keptKeys, views, spend);
    for (const view of new Set(exploration.positions.map((position) => position.view))) {
      for (const choice of view.choices) linkedFrom.get(choice)?.add(view.scene);
    }
    if (!keepKeysReadLater(keptKeys, linkedFrom, spend)) return exploration;
  }
}

async function play(
  scenes: SceneFile[],
  keptKeys: SceneSets<string>,
  views: Views,
  spend: Spend,
): Promise<Exploration> {
  const entered: { scene: SceneFile; state: Fields }[] = [];
  const indexes = new Map<string, number>();
  const valueIds = new Map<unknown, number>();
  const idOf = (value: unknown): number => valueIds.get(value) ?? valueIds.set(value, valueIds.size).size - 1;
  const enter = (scene: SceneFile, before: Fields): number => {
    const keys = [...(keptKeys.get(scene) ?? [])];
    spend('steps', keys.length + 5);
    const values = keys.map((key) => (key in scene.state ? scene.state : before)[key]);
    const id = `${scene.name}/${values.map(idOf).join()}`;
    const known = indexes.get(id);
    if (known !== undefined) return known;
    const state = Object.create(null) as Fields;
    for (const [at, key] of keys.entries()) state[key] = values[at];
    indexes.set(id, entered.length);
    checkLimit('states', indexes.size);
    return entered.push({ scene, state }) - 1;
  };

  const positions: Position[] = [];
  const reached = new Set<SceneFile>();
  const unlinked: SceneFile[] = [];
  for (const start of scenes) {
    if (reached.has(start)) continue;
    if (positions.length > 0) unlinked.push(start);
    enter(start, scenes[0]?.state ?? start.state);
    for (let waiting; (waiting = entered[positions.length]);) {
      const { scene, state } = waiting;
      const view = await views.of(scene, state);
      reached.add(scene);
      positions.push({ view, state, next: view.choices.map((choice) => enter(choice, state)) });
    }
  }
  return { positions, unlinked };
}

/** A scene must keep each key that a scene after it keeps and does not set. Tells whether any key was added. */
function keepKeysReadLater(keptKeys: SceneSets<string>, linkedFrom: SceneSets<SceneFile>, spend: Spend): boolean {
  const waiting = [...keptKeys].flatMap(([scene, keys]) => [...keys].map((key) => ({ scene, key })));
  let hasAdded = false;
  for (const { scene, key } of waiting) {
    for (const earlier of key in scene.state ? [] : (linkedFrom.get(scene) ?? [])) {
      spend('steps', 1);
      const keys = keptKeys.get(earlier);
      if (!keys || keys.has(key)) continue;
      keys.add(key);
      waiting.push({ scene: earlier, key });
      hasAdded = true;
    }
  }
  return hasAdded;
}
