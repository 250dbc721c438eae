import { createWriteStream } from 'node:fs';
import type { IncomingMessage } from 'node:http';
import { get } from 'node:https';
import { pipeline } from 'node:stream/promises';
import { RefusalError } from '../../../report/refusal.js';
import { causeOf } from '../../../system/errors.js';
import { formatSize } from '../../../text/units.js';

const MAX_REDIRECTS = 10;
const IDLE_MS = 60_000;

function request(url: URL, signal: AbortSignal | undefined): Promise<IncomingMessage> {
  return new Promise((resolve, reject) => {
    const outgoing = get(url, { signal, timeout: IDLE_MS, agent: false, rejectUnauthorized: true }, resolve);
    outgoing.on('error', reject).on('timeout', () => outgoing.destroy(new Error('the server stopped answering')));
  });
}

async function follow(start: URL, signal: AbortSignal | undefined): Promise<IncomingMessage> {
  let url = start;
  for (let redirects = 0; redirects <= MAX_REDIRECTS; redirects++) {
    if (url.protocol !== 'https:') throw new Error('it redirects to an address that is not https');
    const response = await request(url, signal);
    const { statusCode = 0, headers } = response;
    if (statusCode >= 200 && statusCode < 300) return response;
    response.destroy();
    if (statusCode < 300 || statusCode >= 400 || !headers.location)
      throw new Error(`the server answered HTTP ${statusCode}`);
    url = new URL(headers.location, url);
  }
  throw new Error(`it redirects more than ${MAX_REDIRECTS} times`);
}

export async function download(
  url: URL,
  file: string,
  maxBytes: number,
  signal: AbortSignal | undefined,
): Promise<void> {
  async function* capped(body: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
    let size = 0;
    for await (const chunk of body) {
      size += chunk.length;
      if (size > maxBytes)
        throw new Error(`size_limit_exceeded: it is larger than max_archive_bytes, which is ${formatSize(maxBytes)}`);
      yield chunk;
    }
  }
  try {
    await pipeline(await follow(url, signal), capped, createWriteStream(file, { flags: 'wx' }));
  } catch (problem) {
    signal?.throwIfAborted();
    throw new RefusalError(`cannot download ${url.origin}${url.pathname}: ${causeOf(problem)}`);
  }
}
