import type { Call } from '../../../cli/call.js';
import { isTerminal, STDOUT, write } from '../../../cli/io.js';
import { operate } from '../../../cli/operation.js';
import { canonicalJson } from '../../../documents/canonical.js';
import { oneOf } from '../../../system/errors.js';
import { inertJson } from '../../../text/escape.js';
import type { X07Reply } from './call.js';
import { runX07Call } from './call.js';

const EXIT_CODES = { ok: 0, refused: 1, unsupported: 2 };

/** The reply as canonical JSON, in pieces. */
function* piecesOf(reply: X07Reply): Generator<string> {
  if (reply.outcome !== 'ok') {
    yield canonicalJson(reply.issue);
    return;
  }
  yield '{"entries":[';
  let separator = '';
  for (const entry of reply.entries) {
    yield separator + canonicalJson(entry);
    separator = ',';
  }
  yield ']}';
}

export function runX07(call: Call): Promise<number> {
  return operate(call, async (signal) => {
    const operation = oneOf('the operation', call.argument(0), ['list', 'extract-tree', 'extract'] as const);
    if (operation !== 'extract' && call.has('to')) throw call.mistake('--to is only for extract');
    const to = operation === 'extract' ? call.required('to') : undefined;
    const reply = await runX07Call({
      ...call.policy,
      profile: call.required('profile'),
      operation,
      file: call.argument(1),
      to,
      signal,
    });
    // The payload is x07's byte for byte, except where a runner or a terminal would act on those bytes.
    const isWatched = process.env.GITHUB_ACTIONS === 'true' || isTerminal(STDOUT);
    for (const piece of piecesOf(reply)) write(STDOUT, isWatched ? inertJson(piece) : piece);
    if (isTerminal(STDOUT)) write(STDOUT, '\n');
    return EXIT_CODES[reply.outcome];
  });
}
