import type { Api } from './api.js';

/** GitHub counts 65,536 characters; counting bytes errs on the safe side. */
export const MAX_COMMENT_BYTES = 65_000;
const DEFAULT_AUTHOR = 'github-actions[bot]';

function markerFor(category: string): string {
  return `<!-- packgate:${encodeURIComponent(category).replaceAll('-', '%2D').slice(0, 400)} -->`;
}

async function ownLogin(api: Api): Promise<string> {
  try {
    const { viewer } = await api.client.graphql<{ viewer: { login: string } }>('query { viewer { login } }');
    return viewer.login;
  } catch {
    return DEFAULT_AUTHOR;
  }
}

/** Anyone can paste the marker, so the author has to match too. */
async function findOwn(
  api: Api,
  issueNumber: number,
  marker: string,
): Promise<{ id: number; body?: string } | undefined> {
  const comments = await api.client.paginate(api.client.rest.issues.listComments, {
    ...api.repository,
    issue_number: issueNumber,
    per_page: 100,
  });
  const marked = comments.filter(({ body }) => body?.startsWith(marker));
  const login = marked.every(({ user }) => user?.login === DEFAULT_AUTHOR) ? DEFAULT_AUTHOR : await ownLogin(api);
  return marked.find(({ user }) => user?.login === login);
}

export interface Comment {
  issueNumber: number;
  category: string;
  markdown: string;
  /** Whether to start a comment when there is none to edit. */
  mayCreate: boolean;
}

export function putComment(api: Api, { issueNumber, category, markdown, mayCreate }: Comment): Promise<void> {
  const { issues } = api.client.rest;
  const marker = markerFor(category);
  const body = `${marker}\n${markdown}`;
  // The search is retried with the write: a POST that seemed to fail may have made the comment.
  return api.retrying(async () => {
    const own = await findOwn(api, issueNumber, marker);
    if (own && own.body !== body) await issues.updateComment({ ...api.repository, comment_id: own.id, body });
    if (!own && mayCreate) await issues.createComment({ ...api.repository, issue_number: issueNumber, body });
  });
}
