import { readFileSync, symlinkSync } from 'node:fs';
import { join, posix } from 'node:path';
import { describe, expect, test } from 'vitest';
import { FIXTURES, generateFixtures } from '../scripts/fixtures/all.js';
import { digest } from '../scripts/fixtures/files.js';
import { FAKE } from '../scripts/fixtures/suites/shared-rules.js';
import { RULE_REFERENCE, renderRuleReference } from '../scripts/rule-reference.js';
import { ROOT } from '../scripts/tools.js';
import { allRules } from '../src/config/catalog.js';
import { check } from '../src/index.js';
import { brief, findingsIn, isWindows, snapshot, workspace } from './support/workspace.js';

describe('each fixture', () => {
  test.each(FIXTURES.map((fixture) => [fixture.path, fixture]))(
    '%s',
    async (_name, { path, content, beside, options, ...expected }) => {
      const cwd = join(
        workspace({ ...beside, [path]: typeof content === 'function' ? content() : content }),
        posix.dirname(path),
      );
      const report = await check({ cwd, paths: [posix.basename(path)], ...options });
      const findings = findingsIn(report);
      const deciding = findings.filter(
        ({ severity }) => severity === { fail: 'error', warn: 'warning' }[report.verdict],
      );

      expect(
        [...new Set(findings.map(({ rule }) => rule))].sort(),
        findings.map(({ message }) => message).join('\n'),
      ).toEqual(expected.rules);
      expect(report.verdict).toBe(expected.verdict);
      if (expected.verdict !== 'pass') expect(deciding.map((finding) => finding.class)).toContain(expected.class);
      for (const { message, hint } of findings) expect(`${message} ${hint}`).not.toMatch(/undefined|\[object|NaN/);
      for (const secret of [FAKE.token, FAKE.password, 'FAKEkey']) expect(JSON.stringify(report)).not.toContain(secret);
    },
  );
});

test.skipIf(isWindows)('a file that cannot be opened is a finding', async () => {
  const cwd = workspace();
  symlinkSync('loop.tgz', join(cwd, 'loop.tgz'));
  symlinkSync('gone', join(cwd, 'dangling.tgz'));
  const report = await check({ cwd });
  expect(brief(report)).toEqual(Array(2).fill('error invalid_archive archive/unreadable'));
  expect(
    findingsIn(report)
      .map(({ message }) => message)
      .join(),
  ).toMatch(/link to a file that does not exist.*form a loop/);
});

test('every rule has a fixture, but for the one that no bytes can trigger', async () => {
  const triggered = new Set(FIXTURES.flatMap(({ rules }) => rules));
  expect((await allRules()).map(({ id }) => id).filter((id) => !triggered.has(id))).toEqual(['archive/unreadable']);
});

test('fixtures/ is what the generator writes, and its manifest has every hash', () => {
  const stored = Object.entries(snapshot(join(ROOT, 'fixtures'), 'hex')).filter(([path]) => !path.endsWith('/'));
  const hashes = Object.fromEntries(stored.map(([path, hex]) => [path, digest(Buffer.from(hex, 'hex'))]));
  expect(hashes).toEqual(Object.fromEntries([...generateFixtures()].map(([path, bytes]) => [path, digest(bytes)])));

  const { files } = JSON.parse(readFileSync(join(ROOT, 'fixtures/fixtures_manifest.json'), 'utf8'));
  const { 'fixtures_manifest.json': _, ...listed } = hashes;
  expect(Object.fromEntries(files.map(({ path, sha256 }) => [path, sha256]))).toEqual(listed);
});

test('docs/rules.md is current', async () => {
  expect(readFileSync(RULE_REFERENCE, 'utf8')).toBe(await renderRuleReference());
});
