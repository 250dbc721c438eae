import { posix } from 'node:path';
import { expect, test } from 'vitest';
import { allRules } from '../../src/config/catalog.js';
import { check } from '../../src/run/check.js';
import { visible } from '../../src/text/escape.js';
import { shorten } from '../../src/util/strings.js';
import { FAKE } from '../samples/archives.js';
import { CONDA_NAME } from '../samples/conda.js';
import { SDIST_NAME, WHEEL_NAME } from '../samples/python.js';
import { type Cases, FIXTURES, type Fixture, type Setup, toFixtures } from './fixtures.js';
import { findingsIn, workspace } from './workspace.js';

const SECRETS = [FAKE.token, FAKE.password, 'FAKEkey', 'FAKE01234'];

/** The file name under which a package gets the rules of an area. */
const FILE_NAMES = {
  conda: CONDA_NAME,
  crate: 'demo.crate',
  deb: 'demo.deb',
  gem: 'demo.gem',
  oci: 'demo.tar',
  rpm: 'demo.rpm',
  system: 'demo.deb',
  ctxpkg: 'demo.ctxpkg',
  fpk: 'demo.fpk',
  jar: 'demo.jar',
  mpk: 'demo.mpk',
  nah: 'demo.nap',
  nupkg: 'demo.nupkg',
  python: WHEEL_NAME,
  sdist: SDIST_NAME,
  vsix: 'demo.vsix',
  wheel: WHEEL_NAME,
  zip: 'demo.zip',
};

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

/** A line for the snapshot, where turning the rule off gives no pass because other rules could not run. */
async function describeWhenOff(fixture: Fixture) {
  const isFixed = (await allRules()).find(({ id }) => id === fixture.rule)?.kind === 'fixed';
  const own = fixture.beside['packgate.yml'] ?? '';
  if (isFixed || !fixture.breaksRule || typeof fixture.content === 'function' || own.includes('rules:')) return '';
  const beside = { ...fixture.beside, 'packgate.yml': `${own}\nrules: { ${fixture.rule}: off }\n` };
  const rules = findingsIn(await checkFixture({ ...fixture, beside })).map(({ rule }) => rule);
  expect(rules).not.toContain(fixture.rule);
  return rules.includes('check/incomplete') ? '\nwith the rule off: check/incomplete' : '';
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
    expect(described).not.toMatch(/(?<!\/)undefined|\[object|NaN/);
    for (const secret of SECRETS) expect(JSON.stringify(report)).not.toContain(secret);
    if (fixture.breaksRule) {
      // One fault to a fixture, so that two cannot hide each other's loss.
      for (const { findings: own } of [...report.artifacts, report])
        expect(own.filter(({ rule }) => rule === fixture.rule).length, described).toBeLessThan(2);
    }
    if (findings.length > 0)
      expect(`${report.verdict}\n${described}${await describeWhenOff(fixture)}`).toMatchSnapshot();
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

/**
 * Tests where a rule draws its line, on many values of one thing. `build` makes a package of each. Only the rule's own
 * findings count, and they are held in the snapshot. These packages are not written to fixtures/.
 */
export function testValues(rule: string, what: string, { build, finds, spares, ...shared }) {
  if (!process.env.VITEST) return;
  const findingsFor = async (value) => {
    const cases = { [FILE_NAMES[rule.split('/')[0]] ?? 'demo.tgz']: build(value) };
    const findings = findingsIn(await checkFixture(toFixtures('', cases, shared)[0]));
    expect(findings.map((finding) => finding.rule)).not.toContain('check/internal-error');
    return findings.filter((finding) => finding.rule === rule).map(describeFinding);
  };
  const show = (value) => shorten(visible(JSON.stringify(value) ?? 'undefined'), 100);
  test(`${rule} on ${what}`, async () => {
    const lines = [];
    for (const value of spares) expect.soft(await findingsFor(value), `spares ${show(value)}`).toEqual([]);
    for (const value of finds) {
      const findings = await findingsFor(value);
      expect.soft(findings, `finds ${show(value)}`).not.toEqual([]);
      lines.push(
        show(value),
        ...findings.map((text) => `  ${text.replace(/\n {2}fix: .*/, '').replaceAll('\n  ', ' | ')}`),
      );
    }
    expect(lines.join('\n')).toMatchSnapshot();
  });
}
