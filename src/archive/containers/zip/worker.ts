import { parentPort, workerData } from 'node:worker_threads';
import { verifyEntries, type ZipJob } from './job.js';

void verifyEntries(workerData as ZipJob).then(() => parentPort?.postMessage('done'));
