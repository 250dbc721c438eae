import { canonicalJson } from '../../../documents/canonical.js';
import type { PolicyOptions } from '../../../run/job.js';
import type { Input } from '../../../run/single.js';
import { UsageError } from '../../../system/errors.js';
import type { X07Call, X07Entry } from './call.js';
import { runX07Call } from './call.js';
import type { X07Issue } from './issue.js';

export interface X07Options extends PolicyOptions {
  /** An x07 profile's id. It fixes the container. */
  profile: string;
}

export interface X07ExtractOptions extends X07Options {
  /** The folder to create; it must be absent or empty. */
  to: string;
}

export interface X07Payload {
  entries: X07Entry[];
}

/** Keys are in canonical order, so `JSON.stringify` of the payload or the issue gives x07's own bytes. */
export type X07Result = { ok: true; payload: X07Payload } | { ok: false; issue: X07Issue };

async function resultOf(call: X07Call): Promise<X07Result> {
  const reply = await runX07Call(call);
  if (reply.outcome === 'ok') return { ok: true, payload: { entries: [...reply.entries] } };
  return { ok: false, issue: JSON.parse(canonicalJson(reply.issue)) };
}

export function listPayload(file: Input, options: X07Options): Promise<X07Result> {
  return resultOf({ ...options, file, operation: 'list' });
}

export function extractTreePayload(file: Input, options: X07Options): Promise<X07Result> {
  return resultOf({ ...options, file, operation: 'extract-tree' });
}

export async function extractPayload(file: Input, options: X07ExtractOptions): Promise<X07Result> {
  if (!options?.to) throw new UsageError('x07Extract needs the option to');
  return resultOf({ ...options, file, operation: 'extract' });
}
