import { join } from 'node:path';
import { setImmediate as yieldToEvents } from 'node:timers/promises';
import { Worker } from 'node:worker_threads';
import { TOOL_FOLDER } from '../../base/tool.js';
import { placeInIndex } from '../../output/search/parts.js';
import type { Post } from '../../posts/post.js';
import type { RenderContext, RenderSettings } from '../../render/types.js';
import { emptyIndex, type SiteIndex } from '../../urls/site-index.js';
import { type Rendering, renderingOf } from './rendering.js';

export type WorkerMessage = { post: Post } | { index: SiteIndex };

interface Task {
  post: Post;
  /** The queue is kept in this order, so that the first part of the search index can be made while others are rendered. */
  place: number;
  resolve: (rendering: Rendering) => void;
  reject: (error: unknown) => void;
}

const LEAST_AHEAD = 3;

/** Renders posts on this thread and, once asked to, on others. The result is the same either way. */
export class RenderPool {
  private readonly queue: Task[] = [];
  /** Each worker, with the tasks that it has been handed. */
  private readonly workers = new Map<Worker, Task[]>();
  private index = emptyIndex();
  private fetchEmbeds: RenderContext['fetchEmbeds'];
  private isWorking = false;

  constructor(private readonly settings: RenderSettings) {}

  get waiting(): number {
    return this.queue.length;
  }

  growTo(threads: number): void {
    while (this.workers.size < threads - 1) {
      const worker = new Worker(join(TOOL_FOLDER, 'lib', 'build', 'render', 'worker.js'), {
        workerData: this.settings,
      });
      const tasks: Task[] = [];
      this.workers.set(worker, tasks);
      worker.postMessage({ index: this.index } satisfies WorkerMessage);
      worker.on('message', (rendering: Rendering) => tasks.shift()?.resolve(rendering));
      // A crashed worker's posts are rendered again on this thread, where the exception shows with its stack.
      worker.on('error', () => {
        this.workers.delete(worker);
        this.queue.push(...tasks.splice(0));
        if (!this.isWorking) void this.work();
      });
    }
  }

  /** Every post that is rendered from now on sees this index. */
  useIndex(index: SiteIndex, fetchEmbeds?: RenderContext['fetchEmbeds']): void {
    [this.index, this.fetchEmbeds] = [index, fetchEmbeds];
    for (const worker of this.workers.keys()) worker.postMessage({ index } satisfies WorkerMessage);
  }

  render(post: Post): Promise<Rendering> {
    return new Promise((resolve, reject) => {
      const place = placeInIndex(post.key);
      this.queue.splice(this.queue.findLastIndex((task) => task.place <= place) + 1, 0, {
        post,
        place,
        resolve,
        reject,
      });
      if (!this.isWorking) void this.work();
    });
  }

  close(): void {
    for (const worker of this.workers.keys()) void worker.removeAllListeners('message').terminate();
    this.workers.clear();
    this.queue.length = 0;
    this.useIndex(emptyIndex());
  }

  /** A worker gets enough not to idle while this thread is busy, and less towards the end, so that all finish together. */
  private dispatch(): void {
    const share = Math.max(LEAST_AHEAD, this.waiting / (3 * (this.workers.size + 1)));
    for (const [worker, tasks] of this.workers) {
      for (let task; tasks.length < share && (task = this.queue.shift());) {
        tasks.push(task);
        worker.postMessage({ post: task.post } satisfies WorkerMessage);
      }
    }
  }

  private async work(): Promise<void> {
    this.isWorking = true;
    while (this.waiting > 0) {
      await yieldToEvents(); // Replies from GitHub and from the workers come first.
      this.dispatch();
      const task = this.queue.shift();
      if (!task) break;
      await renderingOf(task.post, this.settings, this.index, this.fetchEmbeds).then(task.resolve, task.reject);
    }
    this.isWorking = false;
  }
}
