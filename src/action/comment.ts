import { type Api, mayPass, statusOf } from './api.js';
import type { Run } from './event.js';

/** GitHub counts 65,536 characters; counting bytes errs on the safe side. */
export const MAX_COMMENT_BYTES = 64_500;

const RUN_MARKER = /^.*\n<!-- run:(\d+) -->\n/;

interface Existing {
  id: number;
  body?: string;
}

function markerFor(category: string): string {
  return `<!-- packgate:${encodeURIComponent(category).replaceAll('-', '%2D').slice(0, 400)} -->`;
}

/** Who writes under the default token. On GitHub, anyone could register the names that the other two reserve. */
function defaultAuthors({ otherHost }: Run): string[] {
  return otherHost === 'Gitea' || otherHost === 'Forgejo'
    ? ['gitea-actions', 'forgejo-actions']
    : ['github-actions[bot]'];
}

/** Undefined where the server will not say. A failure that may pass is thrown: a wrong guess would make a second comment. */
async function ownLogin(api: Api): Promise<string | undefined> {
  const ways = [
    async () => (await api.client.graphql<{ viewer: { login: string } }>('query { viewer { login } }')).viewer.login,
    // Gitea and Forgejo have no GraphQL.
    async () => (await api.client.rest.users.getAuthenticated()).data.login,
  ];
  for (const ask of ways) {
    try {
      return await ask();
    } catch (problem) {
      if (mayPass(problem)) throw problem;
    }
  }
  return undefined;
}

/** Oldest first. Anyone can paste the marker, so the author has to match too. */
async function findOwn(api: Api, issueNumber: number, marker: string): Promise<Existing[]> {
  const comments = await api.client.paginate(api.client.rest.issues.listComments, {
    ...api.repository,
    issue_number: issueNumber,
    per_page: 100,
  });
  const marked = comments.filter(({ body }) => body?.startsWith(marker));
  const defaults = defaultAuthors(api.run);
  const login = marked.every(({ user }) => defaults.includes(user?.login ?? '')) ? undefined : await ownLogin(api);
  return marked.filter(({ user }) => (login === undefined ? defaults : [login]).includes(user?.login ?? ''));
}

function runOf({ body = '' }: Existing): number {
  return Number(RUN_MARKER.exec(body)?.[1] ?? 0);
}

export interface Comment {
  issueNumber: number;
  category: string;
  markdown: string;
  /** Whether to start a comment when there is none to edit. */
  mayCreate: boolean;
}

/** Leaves one comment for the category, with the text of the newest run. Gives false if that is not this one. */
export function putComment(api: Api, { issueNumber, category, markdown, mayCreate }: Comment): Promise<boolean> {
  const { issues } = api.client.rest;
  const marker = markerFor(category);
  // Ids grow with each run, and a run that is repeated keeps its own.
  const runId = Number(api.run.trigger?.id ?? api.run.runId) || 0;
  const body = `${marker}\n<!-- run:${runId} -->\n${markdown}`;

  // The search is retried with the write: a POST that seemed to fail may have made the comment.
  return api.retrying(async () => {
    let own = await findOwn(api, issueNumber, marker);
    if (own.length === 0 && mayCreate) {
      await issues.createComment({ ...api.repository, issue_number: issueNumber, body });
      // Another run may have made one at the same moment.
      own = await findOwn(api, issueNumber, marker);
    }
    const [kept, ...twins] = own;
    const newer = own.filter((comment) => runOf(comment) > runId).sort((a, b) => runOf(b) - runOf(a))[0];
    const wanted = newer?.body ?? body;
    if (kept && kept.body !== wanted)
      await issues.updateComment({ ...api.repository, comment_id: kept.id, body: wanted });
    for (const { id } of twins) {
      await issues.deleteComment({ ...api.repository, comment_id: id }).catch((problem: unknown) => {
        if (statusOf(problem) !== 404) throw problem;
      });
    }
    return newer === undefined;
  });
}
