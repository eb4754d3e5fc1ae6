import { join } from 'node:path';
import { setImmediate as yieldToEvents } from 'node:timers/promises';
import { Worker } from 'node:worker_threads';
import { TOOL_FOLDER } from '../base/tool.js';
import { compileArticle, type Article, type CompileSettings, type Job } from './article.js';
import { Neighbourhood } from './surroundings.js';

interface Task {
  job: Job;
  resolve: (article: Article) => void;
  reject: (error: unknown) => void;
}

/** A worker is handed this many jobs ahead, so that it does not idle while the main thread is busy. */
const JOBS_AHEAD = 6;

/** Compiles posts on this thread and, once asked to, on others. It gives the same articles either way. */
export class Pool {
  private readonly queue: Task[] = [];
  private readonly workers: Worker[] = [];
  private readonly ready = new Map<Worker, Task[]>();
  private readonly nobody = new Neighbourhood();
  private isWorking = false;

  constructor(private readonly settings: CompileSettings) {}

  get backlog(): number {
    return this.queue.length;
  }

  growTo(threads: number): void {
    while (this.workers.length < threads - 1) {
      const worker = new Worker(join(TOOL_FOLDER, 'lib', 'pipeline', 'worker.js'), { workerData: this.settings });
      const tasks: Task[] = [];
      this.workers.push(worker);
      worker.on('message', (article: Article | null) => {
        if (article) tasks.shift()?.resolve(article);
        this.ready.set(worker, tasks);
        this.dispatch();
      });
      // What a failed worker held goes to this thread, where a fault of the post shows with its stack.
      worker.on('error', () => {
        this.ready.delete(worker);
        this.queue.push(...tasks.splice(0));
        this.dispatch();
      });
    }
  }

  compile(job: Job): Promise<Article> {
    return new Promise((resolve, reject) => {
      this.queue.push({ job, resolve, reject });
      this.dispatch();
    });
  }

  close(): void {
    this.ready.clear();
    for (const worker of this.workers.splice(0)) void worker.removeAllListeners('message').terminate();
  }

  private dispatch(): void {
    for (const [worker, tasks] of this.ready) {
      for (const task of this.queue.splice(0, JOBS_AHEAD - tasks.length)) {
        tasks.push(task);
        worker.postMessage(task.job);
      }
    }
    if (!this.isWorking) void this.work();
  }

  private async work(): Promise<void> {
    this.isWorking = true;
    while (this.queue.length > 0) {
      await yieldToEvents(); // Replies from GitHub and from the workers come first.
      const task = this.queue.shift();
      if (!task) break;
      await compileArticle(task.job, this.settings, this.nobody.around(task.job.gist)).then(task.resolve, task.reject);
    }
    this.isWorking = false;
  }
}
