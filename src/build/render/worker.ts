import { parentPort, workerData } from 'node:worker_threads';
import type { RenderSettings } from '../../render/types.js';
import { emptyIndex } from '../../urls/site-index.js';
import type { WorkerMessage } from './pool.js';
import { loadRenderModule, renderingOf } from './rendering.js';

const settings = workerData as RenderSettings;
let index = emptyIndex();
// The pool matches replies to posts by their order, so one post is rendered at a time.
let previous = Promise.resolve();

await loadRenderModule();
parentPort?.on('message', (message: WorkerMessage) => {
  if ('index' in message) index = message.index;
  else previous = previous.then(async () => parentPort?.postMessage(await renderingOf(message.post, settings, index)));
});
