import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { ROOT } from '../scripts/tools.js';
import { check, pack, render } from '../src/index.js';
import { ACTION } from './support/github.js';
import { cli, isWindows, NODE, start, workspace } from './support/workspace.js';

// Holds the first promise: what was written against release 1.0.0 (commit a25e9d1) keeps working.
// That release wrote everything in test/stored/release-1.0.0, so it is never regenerated. stored.test.ts holds the second.

const RELEASE = join(__dirname, 'stored/release-1.0.0');
const released = (name) => JSON.parse(readFileSync(join(RELEASE, name), 'utf8'));
const CONTRACT = released('contract.json');
const missingFrom = (present, expected) => expected.filter((name) => !present.includes(name));

function withReleasedArtifacts() {
  const cwd = workspace();
  for (const folder of ['artifacts', 'base']) cpSync(join(RELEASE, folder), join(cwd, folder), { recursive: true });
  return cwd;
}

test.each(Object.entries(CONTRACT.flags))('%s has its flags and formats', async (command, flags) => {
  const { stdout } = await cli(ROOT, `${command} --help`);
  const formats = /--format FORMAT +(.*)/.exec(stdout)?.[1].split(/\W+/) ?? [];
  expect(missingFrom(stdout.match(/(?<=^ +)(?:-\w, )?--[\w-]+/gm), flags.split(' | '))).toEqual([]);
  expect(missingFrom(formats, CONTRACT.formats[command]?.split(' ') ?? [])).toEqual([]);
});

test('the Action has its inputs and outputs', () => {
  expect(missingFrom(Object.keys(ACTION.inputs), CONTRACT.inputs)).toEqual([]);
  expect(missingFrom(Object.keys(ACTION.outputs), CONTRACT.outputs)).toEqual([]);
});

test('the library has its exports', async () => {
  const script = "console.log(Object.keys(await import('./dist/index.mjs')).join(' '))";
  const { stdout } = await start(NODE, ['--input-type=module', '-e', script], ROOT);
  expect(missingFrom(stdout.trim().split(' '), CONTRACT.exports)).toEqual([]);
});

test('code that was typed against the release still compiles', async () => {
  const declarations = readFileSync(join(RELEASE, 'index.d.mts'), 'utf8');
  const types = [...declarations.matchAll(/^export (?:interface|type) (\w+)/gm)].map(([, name]) => name);
  const cwd = workspace({
    'old.d.mts': declarations,
    'now.d.mts': readFileSync(join(ROOT, 'dist/index.d.mts')),
    'use.mts': [
      "import type * as old from './old.mjs';",
      "import * as now from './now.mjs';",
      `export type { Report, ${types.join(', ')} } from './now.mjs';`,
      'export const compatible: typeof old = now;',
    ].join('\n'),
  });
  const tsc = [
    join(ROOT, 'node_modules/typescript/bin/tsc'),
    '--strict',
    '--noEmit',
    '--module',
    'nodenext',
    'use.mts',
  ];
  expect(await start(process.execPath, tsc, cwd)).toMatchObject({ code: 0, stdout: '' });
});

test('every profile and rule is there, and each rule in its class', async () => {
  const { profiles } = JSON.parse((await cli(workspace(), 'profiles --format json')).stdout);
  const { rules } = JSON.parse((await cli(ROOT, 'explain --format json')).stdout);
  expect(
    missingFrom(
      profiles.map(({ id }) => id),
      CONTRACT.profiles,
    ),
  ).toEqual([]);
  expect(Object.fromEntries(rules.map((rule) => [rule.id, rule.class]))).toMatchObject(CONTRACT.rules);
});

test('the config has its keys', () => {
  const keysOf = (node, path = '') =>
    typeof node !== 'object'
      ? []
      : [
          ...Object.keys(node.properties ?? {}).map((key) => `${path} ${key}`),
          ...Object.entries(node).flatMap(([key, child]) => keysOf(child, `${path}/${key}`)),
        ];
  const keys = keysOf(released('packgate.schema.json'));
  expect(keys.length).toBeGreaterThan(30);
  expect(missingFrom(keysOf(released('../../../schemas/packgate.schema.json')), keys)).toEqual([]);
});

test('a report has its fields, and each finding its fingerprint', async () => {
  const before = released('report.json');
  const now = await check({ cwd: withReleasedArtifacts(), paths: ['artifacts'], base: 'base' });
  const anyNumber = (counts) => Object.fromEntries(Object.keys(counts).map((name) => [name, expect.any(Number)]));
  // A new finding is a corrected result, and wording may improve; all else stays.
  const sameFinding = (finding) =>
    expect.objectContaining({ ...finding, message: expect.any(String), hint: expect.any(String) });
  // So is a false alarm that is gone: a file below a package is loaded by its path, whatever its name.
  const isTrue = ({ rule, entry }) => !(rule === 'wheel/unimportable-module' && entry.includes('/'));
  expect(now).toMatchObject({
    ...before,
    counts: anyNumber(before.counts),
    artifacts: before.artifacts.map((artifact) => ({
      ...artifact,
      verdict: expect.any(String),
      findings: expect.arrayContaining(artifact.findings.filter(isTrue).map(sameFinding)),
    })),
  });
});

test.each(['text', 'json', 'sarif', 'markdown', 'gitlab', 'junit'])('its report renders as %s', async (format) => {
  expect(await render(released('report.json'), format)).toContain('Node.js uses exports instead');
});

test.skipIf(isWindows).each(Object.entries(CONTRACT.packed))(
  'pack writes the same bytes to %s',
  async (output, sha256) => {
    const cwd = workspace({
      'tree/bin/app': { data: 'text\n'.repeat(300_000), mode: 0o755 },
      'tree/nak.json': '{"nak":{"identity":{"id":"a","version":"1.0.0"}}}',
    });
    cpSync(join(RELEASE, 'artifacts'), join(cwd, 'tree/files'), { recursive: true });
    expect(await pack('tree', { cwd, output, mtime: 1_700_000_000 })).toMatchObject({ sha256 });
  },
);
