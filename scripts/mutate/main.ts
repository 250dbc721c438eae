// npm run mutate [SEED [LINES]]. CONTRIBUTING.md has the method.
import { relative } from 'node:path';
import { Stryker } from '@stryker-mutator/core';
import { cacheFolder, markdownTable, ROOT } from '../tools.js';
import { areaOf, sampleLines } from './sample.js';

const WANTED_PERCENT = 85;
const [seed = '1', lineCount = '500'] = process.argv.slice(2);

process.chdir(ROOT);
const folder = relative(ROOT, cacheFolder('mutate'));
const results = await new Stryker({
  mutate: sampleLines(Number(lineCount), seed),
  testRunner: 'vitest',
  vitest: { configFile: 'scripts/mutate/vitest.config.ts', related: false },
  // A mutant can turn a loop into one that allocates without end.
  testRunnerNodeArgs: ['--max-old-space-size=2048'],
  // A mutant that is merely slow on a busy machine must not count as killed.
  timeoutMS: 60_000,
  dryRunTimeoutMinutes: 15,
  disableTypeChecks: false,
  ignorePatterns: ['/.cache'],
  tempDirName: `${folder}/sandboxes`,
  reporters: ['progress-append-only', 'html', 'json'],
  htmlReporter: { fileName: `${folder}/report.html` },
  jsonReporter: { fileName: `${folder}/report.json` },
}).runMutationTest();

const mutants = results
  .filter(({ status }) => ['Killed', 'Timeout', 'Survived', 'NoCoverage'].includes(status))
  .map((mutant) => ({
    ...mutant,
    path: relative(ROOT, mutant.fileName).replaceAll('\\', '/'),
    killed: mutant.status === 'Killed' || mutant.status === 'Timeout',
  }));
const percentKilled = (group: typeof mutants): number =>
  (100 * group.filter(({ killed }) => killed).length) / group.length;

for (const { path, location, replacement, status } of mutants.filter(({ killed }) => !killed))
  console.log(`${status} ${path}:${location.start.line + 1}:${location.start.column + 1} → ${replacement}`);

const areas = [...new Set(mutants.map(({ path }) => areaOf(path) ?? ''))].sort();
const row = (name: string, group: typeof mutants): (string | number)[] => [
  name,
  group.length,
  `${percentKilled(group).toFixed(0)}%`,
];
const areaRows = areas.map((area) =>
  row(
    area,
    mutants.filter(({ path }) => areaOf(path) === area),
  ),
);
console.log(`\n${markdownTable(['area', 'mutants', 'killed'], [...areaRows, row('all', mutants)])}`);
process.exitCode = percentKilled(mutants) >= WANTED_PERCENT ? 0 : 1;
