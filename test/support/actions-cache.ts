import { listen } from './loopback.js';

/**
 * A stand-in for the Actions cache, in both versions of its protocol. `state.fault` makes it answer with that status,
 * or never for 'silence'. `env` holds the variables by which a runner names it.
 */
export async function cacheStandIn(protocol: 'v1' | 'v2') {
  // The library takes the id 0 for a refusal, so that one is used up.
  const state = { entries: [{ key: '' }], fault: undefined, requests: 0 };
  const blobUrl = (entry) => `${url}/account/container/${state.entries.indexOf(entry)}?sig=SECRET`;
  const find = (keys, version) => {
    const saved = state.entries.filter((entry) => entry.version === version && entry.isFinal).reverse();
    return keys
      .map((key) => saved.find((entry) => entry.key === key) ?? saved.find((entry) => entry.key.startsWith(key)))
      .find(Boolean);
  };
  const reserve = ({ key, version }) =>
    state.entries.some((entry) => entry.key === key)
      ? undefined
      : state.entries[state.entries.push({ key, version }) - 1];

  const url = await listen(async (request, response) => {
    const { pathname, searchParams } = new URL(request.url, url);
    const bytes = Buffer.concat(await request.toArray());
    const reply = (status, json?) =>
      response.writeHead(status, { 'content-type': 'application/json' }).end(json && JSON.stringify(json));
    const name = pathname.split('/').at(-1);
    const numbered = state.entries[Number(name)];
    const body = () => JSON.parse(bytes.toString());
    state.requests++;
    if (state.fault)
      return (
        state.fault === 'silence' ||
        reply(state.fault, {
          code: 'permission_denied',
          msg: `refused ${blobUrl({})}`,
          message: `refused ${blobUrl({})}`,
        })
      );

    if (numbered && ['PUT', 'PATCH'].includes(request.method)) {
      numbered.bytes = bytes;
      return reply(request.method === 'PUT' ? 201 : 204);
    }
    if (numbered && request.method !== 'POST')
      return response.writeHead(200, { 'content-length': numbered.bytes.length }).end(numbered.bytes);
    if (numbered || name === 'FinalizeCacheEntryUpload') {
      (numbered ?? state.entries.find(({ key }) => key === body().key)).isFinal = true;
      return reply(200, { ok: true, entry_id: '1' });
    }
    if (name === 'cache') {
      const entry = find(searchParams.get('keys').split(','), searchParams.get('version'));
      return entry ? reply(200, { cacheKey: entry.key, archiveLocation: blobUrl(entry) }) : reply(204);
    }
    if (name === 'GetCacheEntryDownloadURL') {
      const entry = find([body().key, ...body().restore_keys], body().version);
      return reply(200, entry ? { ok: true, signed_download_url: blobUrl(entry), matched_key: entry.key } : {});
    }
    const entry = reserve(body());
    if (!entry) return reply(409, { code: 'already_exists', msg: 'The entry exists.', message: 'The entry exists.' });

    return reply(200, { ok: true, signed_upload_url: blobUrl(entry), cacheId: state.entries.indexOf(entry) });
  });

  const env =
    protocol === 'v1'
      ? { ACTIONS_CACHE_URL: `${url}/` }
      : {
          ACTIONS_RESULTS_URL: `${url}/`,
          ACTIONS_CACHE_SERVICE_V2: 'true',
          GITHUB_SERVER_URL: 'https://github.localhost',
        };
  return { state, env: { ...env, ACTIONS_RUNTIME_TOKEN: 'runtime-token' } };
}
