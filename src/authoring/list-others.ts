import { compareText } from '../base/order.js';
import { isMarked } from '../gists/discover.js';
import { noSuchUser } from '../gists/listing.js';
import { findNearMiss } from '../gists/near-miss.js';
import { labelOf, type RemoteGist } from '../github/replies.js';
import type { Workspace } from './workspace.js';

/** A gist of `github.user` that is no post. */
export interface OtherGist {
  title: string;
  date?: string;
  status: 'unmarked' | 'secret' | 'fork' | 'excluded';
  reason: string;
  id: string;
  secret: boolean;
}

/** The gists of `github.user` that are not among `postIds`, newest first, each with the reason. */
export async function listOtherGists(postIds: Set<string>, workspace: Workspace): Promise<OtherGist[]> {
  const others = (await readGists(workspace)).filter(({ id }) => !postIds.has(id));
  return others
    .sort((a, b) => compareText(b.createdAt ?? '', a.createdAt ?? ''))
    .map((gist) => ({
      title: labelOf(gist),
      date: gist.createdAt,
      ...explain(gist, workspace),
      id: gist.id,
      secret: !gist.isPublic,
    }));
}

async function readGists({ config, fetcher, report }: Workspace): Promise<RemoteGist[]> {
  const { user } = config.github;
  if (!user) {
    const hint = 'Set github: { user: "your-name" } in site.config.ts.';
    report({ severity: 'warning', message: 'The site has no github.user, so --all has no gists to add.', hint });
    return [];
  }
  const { failure, cachedGists, gists } = await fetcher.source.listing(user).readAll();
  if (failure?.kind === 'missing') {
    report({ severity: 'warning', ...noSuchUser(user) });
    return [];
  }
  if (failure) {
    const state = cachedGists ? 'came from the cache' : 'is not complete';
    report({ severity: 'warning', message: `The list of gists ${state}. ${failure.message}`, hint: failure.hint });
    return cachedGists ?? [...gists.values()];
  }
  if (!fetcher.source.client.hasToken) {
    const hint = 'To see them too, set GISTBLOG_TOKEN to a token of yours.';
    report({ severity: 'notice', message: 'Without a token, GitHub does not list secret gists.', hint });
  }
  return [...gists.values()];
}

function explain(gist: RemoteGist, { config, fetcher }: Workspace): Pick<OtherGist, 'status' | 'reason'> {
  const { discover } = config;
  if (discover?.exclude.includes(gist.id)) return { status: 'excluded', reason: 'It is excluded by discover.exclude.' };
  if (!gist.isPublic) return { status: 'secret', reason: 'It is secret, and only public gists are discovered.' };
  if (fetcher.source.cache.index.forks.get(gist.id)) return { status: 'fork', reason: 'It is a fork.' };
  if (!isMarked(gist, discover?.description)) {
    return { status: 'unmarked', reason: `It is not marked. ${findNearMiss(gist) ?? 'Its description has no #blog.'}` };
  }
  return { status: 'unmarked', reason: 'Its marker has no effect until site.config.ts has discover: true.' };
}
