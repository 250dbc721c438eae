import { posix } from 'node:path';
import { expect, test } from 'vitest';
import { check } from '../../src/run/check.js';
import { visible } from '../../src/text/escape.js';
import { FAKE } from '../samples/archives.js';
import { type Cases, FIXTURES, type Fixture, type Setup, toFixtures } from './fixtures.js';
import { findingsIn, workspace } from './workspace.js';

const SECRETS = [FAKE.token, FAKE.password, 'FAKEkey', 'FAKE01234'];

async function checkFixture({ path, content, beside, options }: Fixture) {
  const name = posix.basename(path);
  const cwd = workspace({ ...beside, [name]: typeof content === 'function' ? content() : content });
  return check({ cwd, paths: [name], ...options });
}

/** A finding in a few lines, for a snapshot that people can review. */
function describeFinding(finding) {
  const { severity, rule, entry, line, field, source, message, hint, folded, fingerprint } = finding;
  const place = [
    entry !== undefined && `entry ${JSON.stringify(entry)}`,
    line !== undefined && `line ${line}`,
    field !== undefined && `field ${field}`,
    source && `source ${source.path}:${source.line ?? ''}`,
    folded && `and ${folded} more`,
  ].filter(Boolean);
  const heading = `${severity} ${finding.class} ${rule} ${fingerprint}`;
  return [heading, ...(place.length > 0 ? [place.join(', ')] : []), message, `fix: ${hint}`].map(visible).join('\n  ');
}

function declareTest(title: string, fixture: Fixture) {
  FIXTURES.push(fixture);
  // Outside a test run, the file was loaded only for its fixtures.
  if (!process.env.VITEST) return;
  test(title, async () => {
    const report = await checkFixture(fixture);
    const findings = findingsIn(report);
    const described = findings.map(describeFinding).join('\n');
    expect([...new Set(findings.map(({ rule }) => rule))].sort(), described).toEqual(fixture.rules);
    expect(described).not.toMatch(/undefined|\[object|NaN/);
    for (const secret of SECRETS) expect(JSON.stringify(report)).not.toContain(secret);
    if (fixture.breaksRule) {
      // One fault to a fixture, so that two cannot hide each other's loss.
      for (const { findings: own } of [...report.artifacts, report])
        expect(own.filter(({ rule }) => rule === fixture.rule).length, described).toBeLessThan(2);
    }
    if (findings.length > 0) expect(`${report.verdict}\n${described}`).toMatchSnapshot();
  });
}

/**
 * Tests a rule through the library's `check`. Each file under `finds` has one fault, and its whole finding is held
 * in the snapshot beside the test. Each file under `spares` is a near miss, and must draw nothing.
 */
export function testRule(rule: string, { finds, spares, ...shared }: Setup & { finds: Cases; spares: Cases }) {
  const nameOf = ({ path }: Fixture) => path.slice(rule.length + 1).split('/')[0];
  for (const fixture of toFixtures(rule, finds, shared, rule, true))
    declareTest(`${rule} finds ${nameOf(fixture)}`, fixture);
  for (const fixture of toFixtures(rule, spares, { ...shared, also: [] }, rule))
    declareTest(`${rule} spares ${nameOf(fixture)}`, fixture);
}

/** Tests files that are about no rule in particular: sound ones, unless `also` names what they draw. */
export function testSamples(folder: string, cases: Cases) {
  for (const fixture of toFixtures(folder, cases, {})) declareTest(`the sample ${fixture.path}`, fixture);
}
