import { join } from 'node:path';

export interface Thread {
  /** Settles when the thread is through, has failed, or could not start. */
  done: Promise<void>;
  send(message: unknown): void;
  stop(): Promise<unknown>;
}

/**
 * Starts one of the bundle's worker files. Threads only help: whatever they leave undone,
 * for any reason, the caller does itself.
 */
export async function startThread<Message>(
  name: string,
  workerData: unknown,
  receive?: (message: Message) => void,
): Promise<Thread> {
  const { Worker } = await import('node:worker_threads');
  try {
    const worker = new Worker(join(__dirname, `${name}.js`), {
      workerData,
      execArgv: [],
      resourceLimits: { maxYoungGenerationSizeMb: 8 },
    });
    const done = new Promise<void>((resolve) => {
      worker.on('message', (message: Message | 'done') => (message === 'done' ? resolve() : receive?.(message)));
      worker.on('error', () => resolve()).on('exit', () => resolve());
    });
    return { done, send: (message) => worker.postMessage(message), stop: () => worker.terminate() };
  } catch {
    return { done: Promise.resolve(), send: () => undefined, stop: async () => undefined };
  }
}
