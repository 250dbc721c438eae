import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { parseArgs } from 'node:util';
import type * as Library from '../../src/index.js';
import type { ListedFixture } from '../fixtures/write.js';
import { cacheFolder, ROOT } from '../tools.js';
import { mutant, type Seed } from './cases.js';
import { mutateLayers } from './layers.js';
import { mutateBytes, mutateDocument, pick, seeded } from './mutate.js';

// npm run fuzz -- [--minutes 20] [--seed TEXT] [--only PATTERN]. Mutates the fixtures and their configs, and runs the built library on each.

const SLOW_MS = 3000;
const MAX_SEED_BYTES = 16 * 1024;
const FORGED_COMMAND = /^\s*::|##\[|(?!\n)\p{Cc}/mu;

const {
  values: { minutes, seed: runSeed, only },
} = parseArgs({
  options: {
    minutes: { type: 'string', default: '20' },
    only: { type: 'string', default: '' },
    seed: { type: 'string', default: String(Date.now()) },
  },
});
const packgate: typeof Library = await import(pathToFileURL(join(ROOT, 'dist/index.mjs')).href);
const scratch = mkdtempSync(join(tmpdir(), 'packgate-fuzz-'));

/** What is wrong with how packgate took the files in `cwd`, if anything. */
async function judge(
  cwd: string,
  { path, options = {} }: ListedFixture,
  isConfigMutated: boolean,
): Promise<string | undefined> {
  const started = Date.now();
  try {
    const report = await packgate.check({ cwd, paths: [basename(path)], ...options, threads: 1 });
    // An exception inside one artifact is reported as a finding.
    const crash = report.artifacts
      .flatMap(({ findings }) => findings)
      .find(({ rule }) => rule === 'check/internal-error');
    if (crash) return crash.message;
    for (const format of ['text', 'json', 'markdown', 'junit', 'gitlab', 'sarif'] as const) {
      if (FORGED_COMMAND.test(await packgate.render(report, format)))
        return `the ${format} report could forge a command`;
    }
    await packgate.inspect(basename(path), { cwd, profile: options.profile });
    await packgate.list(basename(path), { cwd });
  } catch (problem) {
    if (!(isConfigMutated && problem instanceof packgate.UsageError))
      return String((problem as Error).stack).slice(0, 300);
  }
  return Date.now() - started > SLOW_MS ? `slow on ${path}` : undefined;
}

const readFixture = (...path: string[]): Buffer => readFileSync(join(ROOT, 'fixtures', ...path));
const { files: listed }: { files: ListedFixture[] } = JSON.parse(readFixture('fixtures_manifest.json').toString());
const seeds: [ListedFixture, Seed][] = [];
for (const fixture of listed) {
  const bytes = readFixture(fixture.path);
  if (!new RegExp(only).test(fixture.path)) continue;
  if (!fixture.rules || bytes.length > MAX_SEED_BYTES || fixture.rules.includes('caps/read-stopped')) continue;
  const { entries } = await packgate.list(bytes, { content: true, stored: true });
  seeds.push([fixture, { bytes, entries: entries.filter(({ size }) => size <= MAX_SEED_BYTES) }]);
}

/** What the fixture itself holds, as the base of its mutants. Undefined where its config is about something else. */
async function inventoryOf({ path, options, beside = [] }: ListedFixture): Promise<Buffer | undefined> {
  if (beside.length > 0) return undefined;
  const file = join(scratch, 'inventory.json');
  await packgate.check({
    ...options,
    cwd: join(ROOT, 'fixtures', dirname(path)),
    paths: [basename(path)],
    writeInventory: file,
  });
  return readFileSync(file);
}

const faults = new Set<string>();
let runs = 0;
console.log(
  `Fuzzing ${seeds.length} fixtures for ${minutes} minutes with the seed ${runSeed}; the current case is in ${scratch}`,
);
for (const deadline = Date.now() + 60_000 * Number(minutes); Date.now() < deadline; runs++) {
  const random = seeded(`${runSeed} ${runs}`);
  const [fixture, seed] = pick(random, seeds);
  const files = new Map(fixture.beside?.map((name) => [name, readFixture(dirname(fixture.path), name)]));
  const inventory = random(4) === 0 ? await inventoryOf(fixture) : undefined;
  if (inventory) files.set('inventory.json', inventory);
  const options = inventory ? { ...fixture.options, base: 'inventory.json' } : fixture.options;
  const config = files.size > 0 && random(3) === 0 ? pick(random, [...files]) : undefined;
  if (config) files.set(config[0], pick(random, [mutateBytes, mutateDocument])(random, config[1]));
  const mutate = (): Buffer | Promise<Buffer> =>
    random(3) === 0 ? mutant(random, seed) : mutateLayers(random, seed.bytes, packgate.list);
  files.set(basename(fixture.path), config ? seed.bytes : await mutate());
  const write = (folder: string): void => {
    for (const [name, bytes] of files) {
      mkdirSync(dirname(join(folder, name)), { recursive: true });
      writeFileSync(join(folder, name), bytes);
    }
  };
  rmSync(scratch, { recursive: true });
  write(scratch);
  const fault = await judge(scratch, { ...fixture, options }, config !== undefined);
  const kind = fault && `${dirname(fixture.path).split('/')[0]}: ${fault}`;
  if (!kind || faults.has(kind)) continue;
  faults.add(kind);
  write(cacheFolder('fuzz', `${runSeed}-${runs}`));
  console.log(`.cache/fuzz/${runSeed}-${runs} (from ${fixture.path}): ${fault}`);
}
rmSync(scratch, { recursive: true });
console.log(`${runs} cases, ${faults.size} faults`);
process.exitCode = faults.size > 0 ? 1 : 0;
