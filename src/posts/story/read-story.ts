import { type Finding, Problem } from '../../base/diagnostic.js';
import { foldPath } from '../../config/url-path.js';
import type { Warn } from '../../formats/format.js';
import { isMarkdown } from '../../formats/registry.js';
import type { GistFile, ReadFile } from '../../gists/gist.js';
import { latestOf } from '../dates.js';
import { fieldOf } from '../layers.js';
import type { Metadata, Post, Scene } from '../post.js';
import { readProse, readUnlessDraft } from '../prose-files.js';
import { explore } from './explore.js';
import { createBudget } from './limits.js';
import { pagesOf, type StoryPage } from './pages.js';
import { readSceneFile, type SceneFile } from './scene-file.js';
import { sceneOfFile } from './scene-name.js';

const CREDITS = 'credits';

/** Turns a post into a story's first page, with all of the other pages as its parts. */
export async function readStory(
  post: Post,
  timeZone: string,
  read: ReadFile,
  warn: Warn,
): Promise<Post & { parts: Post[] }> {
  const scenes = await readScenes(post, timeZone, read, warn);
  const spend = createBudget();
  const { positions, unlinked } = await explore(scenes, spend);
  const pages = pagesOf(positions, spend);
  for (const { name, document } of unlinked) {
    const message = 'No link leads to this scene from the first one, so only its address does.';
    const hint = `Link to it, as in [Go on](${name}). To keep it off the site, give it "draft: true".`;
    if (name !== CREDITS) warn({ severity: 'notice', file: document.file.name, message, hint });
  }

  const keyOf = (path: string): string => (path ? `${post.key}#${path}` : post.key);
  const style = storyStyleOf(post);
  const [first = post, ...parts] = pages.map(({ view, path, next }): Post => {
    const { scene, choices, text, fileLines } = view;
    const page: Post = {
      ...post,
      metadata: { ...post.metadata, style },
      documents: [{ ...scene.document, filled: { text, fileLines } }],
      scene: {
        exits: choices.map(({ name }, at) => ({ name, key: keyOf(next[at] ?? '') })),
        style: scene.style?.text === style ? undefined : scene.style,
        track: scene.track,
      },
    };
    if (path === '') return page;
    const metadata = metadataOfScene(scene, page.metadata);
    return {
      ...page,
      entry: { ...post.entry },
      key: keyOf(path),
      part: { kind: 'scene', of: post.key, path },
      metadata,
    };
  });
  const credits = pages.find(({ view }) => view.scene.name === CREDITS && unlinked.includes(view.scene));
  if (credits && first.scene) linkToCredits(first.scene, credits, keyOf(credits.path));
  return { ...first, parts };
}

/** The first scene comes first. A draft is no scene. Throws one `Problem` with the faults of all the files. */
async function readScenes(post: Post, timeZone: string, read: ReadFile, warn: Warn): Promise<SceneFile[]> {
  const scenes = new Map<string, SceneFile>();
  const faults: Finding[] = [];
  for (const file of sceneFilesOf(post)) {
    try {
      const isMain = file.name === post.mainFile;
      const prose = await (isMain ? readProse : readUnlessDraft)(file, read, warn);
      const twin = scenes.get(sceneOfFile(file.name))?.document.file.name;
      const message = `It is not shown, as ${twin} is the scene of that name.`;
      if (prose && twin) warn({ file: file.name, message, hint: 'Rename one of them.' });
      else if (prose) scenes.set(sceneOfFile(file.name), readSceneFile(prose, timeZone, read, warn));
    } catch (error) {
      if (!(error instanceof Problem)) throw error;
      faults.push(...error.diagnostics);
    }
  }
  if (faults.length > 0) throw new Problem(faults);
  return [...scenes.values()];
}

/** `index` is the first scene, unless the entry names another file or there is no `index`. */
function sceneFilesOf({ gist, entry, mainFile }: Post): GistFile[] {
  const isIndex = (name: string): boolean => entry.file === undefined && sceneOfFile(name) === 'index';
  const rank = ({ name }: GistFile): number => (isIndex(name) ? 0 : 2) + (name === mainFile ? 0 : 1);
  return gist.files
    .filter(({ name }) => isMarkdown(name) && (name === mainFile || !entry.draftFiles?.includes(foldPath(name))))
    .sort((a, b) => rank(a) - rank(b));
}

/** As for any post, `style` may name a stylesheet. If it holds CSS instead, that is for the first scene alone. */
function storyStyleOf({ metadata: { style }, attachments }: Post): string | undefined {
  if (style !== undefined && !style.includes('{')) return style;
  return attachments.find(({ name }) => foldPath(name) === 'style.css')?.name;
}

/** A later page shares what describes the story, and none of what gives the post its place in the site. */
function metadataOfScene({ title, heldUntil, fields }: SceneFile, story: Metadata): Metadata {
  return {
    ...story,
    title,
    summary: undefined,
    cover: undefined,
    heldUntil: latestOf([heldUntil, story.date, story.heldUntil]),
    aliases: [],
    names: [],
    home: false,
    inNavigation: false,
    pinned: false,
    series: undefined,
    fields: { ...story.fields, ...fields },
  };
}

/** gist-txt links to the credits from its footer, by the name of their `author`, so a story need not. */
function linkToCredits(from: Scene, { view: { scene } }: StoryPage, key: string): void {
  const author = fieldOf(scene.fields, 'author');
  from.credits = typeof author === 'string' ? author : (scene.title ?? 'Credits');
  from.exits.push({ name: CREDITS, key });
}
