import { constants } from 'node:os';
import { complain } from './io.js';

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;
type SignalName = (typeof SIGNALS)[number];

/** Runs work that must clean up after an interrupt, and gives its exit code. */
export async function interruptibly(work: (signal: AbortSignal) => Promise<number>): Promise<number> {
  const controller = new AbortController();
  const interrupt = (name: SignalName): void => controller.abort(name);
  for (const name of SIGNALS) process.on(name, interrupt);
  try {
    return await work(controller.signal);
  } catch (problem) {
    if (!controller.signal.aborted) throw problem;
    complain('interrupted; nothing was changed');
    return 128 + constants.signals[controller.signal.reason as SignalName];
  } finally {
    for (const name of SIGNALS) process.off(name, interrupt);
  }
}
