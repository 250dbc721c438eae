import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { cacheFolder, installPeer, markdownTable, PUBLINT, run } from '../tools.js';
import { tarballName } from './npm-stacks.js';
import { check, gravestRules, rowsIn } from './results.js';

interface PublintMessage {
  code: string;
  type: string;
}

/** Checks the releases that users reported as broken, with packgate and with publint. */
export async function printBrokenNpmReleases(): Promise<void> {
  const folder = cacheFolder('survey', 'broken-npm');
  const { publint } = await import(
    pathToFileURL(join(installPeer(PUBLINT), 'node_modules/publint/src/index-node.js')).href
  );
  const rows: string[][] = [];
  for (const [spec = '', report = ''] of rowsIn('broken-npm.txt')) {
    const file = join(folder, tarballName(spec));
    if (!existsSync(file)) run(folder, 'npm', 'pack', '--ignore-scripts', spec);
    const tarball = new Uint8Array(readFileSync(file)).buffer;
    const { messages }: { messages: PublintMessage[] } = await publint({ pack: { tarball }, level: 'warning' });
    const codes = new Set(messages.map(({ type, code }) => `${type} ${code}`));
    rows.push([spec, report, gravestRules(check([file])), [...codes].join(', ')]);
  }
  console.log(`\n${markdownTable(['release', 'report', 'packgate', 'publint'], rows)}`);
}
