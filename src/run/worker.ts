import { parentPort, workerData } from 'node:worker_threads';
import { checkTarget } from './artifact.js';
import { type Queue, takeTargets } from './pool.js';

async function work(queue: Queue): Promise<void> {
  for (const [index, target] of takeTargets(queue))
    parentPort?.postMessage([index, await checkTarget(target, queue.job)]);
  parentPort?.postMessage('done');
}

void work(workerData as Queue);
