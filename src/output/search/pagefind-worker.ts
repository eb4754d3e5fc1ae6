import { parentPort } from 'node:worker_threads';
import { close, createIndex } from 'pagefind';
import { compareText } from '../../base/order.js';
import { searchDocumentOf, type SearchPage } from './document.js';

export interface IndexJob {
  language: string;
  pages: SearchPage[];
}

export interface IndexFile {
  path: string;
  content: Uint8Array;
}

const NOT_PROSE = ['.sr-only', 'annotation', '[data-footnote-ref]', '[data-footnote-backref]'];
const TIMEOUT_MS = 60_000;
const TIMEOUT_MS_PER_PAGE = 100;

async function runPagefind({ language, pages }: IndexJob): Promise<IndexFile[]> {
  // Closing ends the program, and fails every call that waits on it.
  const timer = setTimeout(() => void close(), TIMEOUT_MS + pages.length * TIMEOUT_MS_PER_PAGE).unref();
  try {
    // Pagefind would split these three languages into words in another way than a browser splits the query.
    const forceLanguage = /^(?:ja|zh|th)\b/i.test(language) ? 'en' : language;
    const { index } = checked(
      await createIndex({ forceLanguage, excludeSelectors: NOT_PROSE, includeCharacters: '+#' }),
    );
    if (!index) throw new Error('it made no index.');
    await Promise.all(
      pages.map(async (page) => checked(await index.addHTMLFile({ url: page.url, content: searchDocumentOf(page) }))),
    );
    const { files } = checked(await index.getFiles());
    // A copy, because a small Buffer shares its memory with others, and all of that would be sent.
    return files
      .map(({ path, content }) => ({ path: path.replaceAll('\\', '/'), content: new Uint8Array(content) }))
      .sort((a, b) => compareText(a.path, b.path));
  } finally {
    clearTimeout(timer);
    await close();
  }
}

function checked<Reply extends { errors: string[] }>(reply: Reply): Reply {
  if (reply.errors.length > 0) throw new Error(reply.errors.join(' '));
  return reply;
}

/** During a job nothing listens for messages, so the thread ends if Pagefind's program does. */
function awaitJob(): void {
  parentPort?.once('message', (job: IndexJob) => {
    void runPagefind(job).then((files) => {
      parentPort?.postMessage(files);
      awaitJob();
    });
  });
}

awaitJob();
