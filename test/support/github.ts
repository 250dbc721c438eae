import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { parse } from 'yaml';
import { ROOT } from '../../scripts/tools.js';
import { listen } from './loopback.js';
import { NODE, start, workspace } from './workspace.js';

export const SHA = 'a'.repeat(40);
export const BOT = 'github-actions[bot]';
export const ACTION = parse(readFileSync(join(ROOT, 'action.yml'), 'utf8'));

/**
 * A stand-in for GitHub's API on loopback. `faults` maps "METHOD last-segment" to replies that come before the real one:
 * [status, message, headers], 'silence', or 'lost' for a write that happens but is answered with 502.
 */
export async function standIn({
  comments = [],
  files = [],
  faults = {},
  processing = ['complete'],
  viewer = BOT,
  pulls = [],
} = {}) {
  const api = { url: '', comments, uploads: [], calls: [], paths: [] };
  api.url = await listen(async (request, response) => {
    const url = new URL(request.url, api.url);
    const text = Buffer.concat(await request.toArray()).toString();
    const body = text && JSON.parse(text);
    const call = `${request.method} ${url.pathname
      .replace(/\/\d+$/, '')
      .split('/')
      .at(-1)}`;
    const fault = faults[call]?.shift();
    const reply = (status, json, headers = {}) =>
      response
        .writeHead(fault === 'lost' ? 502 : status, { 'content-type': 'application/json', ...headers })
        .end(JSON.stringify(json));
    const paged = (items) => {
      const [page, size] = [Number(url.searchParams.get('page') ?? 1), Number(url.searchParams.get('per_page') ?? 30)];
      url.searchParams.set('page', page + 1);
      reply(
        200,
        items.slice((page - 1) * size, page * size),
        page * size < items.length ? { link: `<${url}>; rel="next"` } : {},
      );
    };
    const routes = {
      'POST sarifs': () =>
        reply(202, {
          id: String(api.uploads.push({ ...body, sarif: JSON.parse(gunzipSync(Buffer.from(body.sarif, 'base64'))) })),
        }),
      'GET sarifs': () =>
        reply(200, {
          processing_status: processing.length > 1 ? processing.shift() : processing[0],
          errors: ['bad location'],
        }),
      'GET files': () => paged(files.map((filename) => ({ filename }))),
      'GET comments': () => paged(comments),
      'POST comments': () =>
        reply(201, { id: comments.push({ id: comments.length + 1, user: { login: viewer }, body: body.body }) }),
      'PATCH comments': () =>
        reply(
          200,
          Object.assign(
            comments.find(({ id }) => url.pathname.endsWith(`/${id}`)),
            body,
          ),
        ),
      'DELETE comments': () => {
        comments.splice(
          comments.findIndex(({ id }) => url.pathname.endsWith(`/${id}`)),
          1,
        );
        reply(200, {});
      },
      'GET pulls': () => reply(200, url.pathname.endsWith('pulls') ? pulls : pulls[0]),
      'GET user': () => reply(200, { login: viewer }),
      'POST graphql': () => reply(200, { data: { viewer: { login: viewer } } }),
    };
    api.calls.push(call);
    api.paths.push(url.pathname);
    if (Array.isArray(fault)) reply(fault[0], { message: fault[1] }, fault[2]);
    else if (request.headers.authorization !== 'token test-token') reply(401, { message: 'Bad credentials' });
    else if (body.body?.length > 65_536) reply(422, { message: 'Body is too long' });
    else if (fault !== 'silence') routes[call]();
  });

  return api;
}

export function pullRequest({
  name = 'pull_request',
  headRepository = 'acme/demo',
  headSha = 'b'.repeat(40),
  ref = 'refs/pull/7/merge',
} = {}) {
  return {
    name,
    ref,
    payload: { pull_request: { number: 7, head: { sha: headSha, repo: { full_name: headRepository } } } },
  };
}

/** The commands that the runner would see in a log. */
export function commandsIn(log) {
  return log.split(/\r\n?|\n/).flatMap((line) => {
    const [, name, properties = '', message] =
      /^\s*::([\w-]+) ?(.*?)::(.*)$/.exec(line) ?? /##\[([\w-]+)(.*?)\](.*)/.exec(line) ?? [];
    return name
      ? [
          {
            name,
            message,
            ...Object.fromEntries(
              properties
                .split(',')
                .filter(Boolean)
                .map((pair) => pair.split('=')),
            ),
          },
        ]
      : [];
  });
}

/** Runs the bundle as the runner does: the defaults of action.yml, INPUT_ variables, an event file, and files for results. */
export async function runAction(cwd, api, inputs = {}, event = pullRequest(), env = {}) {
  const temp = workspace({ 'event.json': JSON.stringify(event.payload ?? {}), output: '', summary: '' });
  const defaults = Object.entries(ACTION.inputs).map(([name, input]) => [name, input.default ?? '']);
  const values = Object.entries({
    ...Object.fromEntries(defaults),
    'github-token': 'test-token',
    matrix: 'null',
    ...inputs,
  });
  const { code, stdout, stderr } = await start(NODE, [join(ROOT, ACTION.runs.main)], cwd, {
    ...Object.fromEntries(values.map(([name, value]) => [`INPUT_${name.toUpperCase()}`, value])),
    GITHUB_ACTIONS: 'true',
    GITHUB_API_URL: api.url,
    GITHUB_SERVER_URL: 'https://github.example',
    GITHUB_WORKSPACE: cwd,
    GITHUB_REPOSITORY: 'acme/demo',
    GITHUB_RUN_ID: '99',
    GITHUB_EVENT_NAME: event.name,
    GITHUB_EVENT_PATH: join(temp, 'event.json'),
    GITHUB_REF: event.ref,
    GITHUB_SHA: event.sha ?? SHA,
    GITHUB_OUTPUT: join(temp, 'output'),
    GITHUB_STEP_SUMMARY: join(temp, 'summary'),
    RUNNER_TEMP: temp,
    PACKGATE_API_SECONDS: '15',
    ...env,
  });
  const outputs = Object.fromEntries(
    Array.from(
      readFileSync(join(temp, 'output'), 'utf8').matchAll(/^(.+)<<(.+)\r?\n([\s\S]*?)\r?\n\2/gm),
      ([, name, , value]) => [name, value],
    ),
  );
  const commands = commandsIn(`${stdout}\n${stderr}`);
  const warnings = commands
    .filter(({ name, title }) => name === 'warning' && title === 'packgate')
    .map(({ message }) => message);
  return {
    code,
    log: stdout + stderr,
    commands,
    warnings,
    outputs,
    summary: readFileSync(join(temp, 'summary'), 'utf8'),
  };
}
