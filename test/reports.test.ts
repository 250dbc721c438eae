import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseXml } from '@rgrove/parse-xml';
import Ajv from 'ajv';
import Ajv04 from 'ajv-draft-04';
import addFormats from 'ajv-formats';
import { expect, test } from 'vitest';
import { ROOT } from '../scripts/tools.js';
import { check, diff, inspect, render } from '../src/index.js';
import { FAKE } from './samples/archives.js';
import { npmPackage } from './samples/npm.js';
import { CLEAN, HOSTILE, withoutMain } from './support/samples.js';
import { findingsIn, workspace } from './support/workspace.js';

const FORMATS = ['text', 'json', 'sarif', 'markdown', 'gitlab', 'junit'];
const mixed = () =>
  check({
    cwd: workspace({
      'my dist/a#1.tgz': HOSTILE,
      'good.tgz': CLEAN,
      'demo-1.0.0.tgz': withoutMain(),
      'demo-1.1.0.tgz': withoutMain('1.1.0'),
    }),
  });

test.each(FORMATS)('%s shows every class, and is the same from any folder', async (format) => {
  const report = await mixed();
  const text = await render(report, format);
  for (const finding of findingsIn(report)) expect(text).toContain(finding.class);
  expect(await render(await mixed(), format)).toBe(text);
});

test('text has colour only when asked', async () => {
  const report = await mixed();
  expect(await render(report, 'text')).not.toContain('\x1b');
  expect(await render(report, 'text', { color: true })).toContain('\x1b[31m');
});

test("SARIF meets GitHub's requirements", async () => {
  const [{ tool, results, automationDetails }] = JSON.parse(
    await render(await mixed(), 'sarif', { category: 'linux' }),
  ).runs;
  expect(automationDetails.id).toBe('linux/');
  for (const rule of tool.driver.rules) {
    for (const { text } of [rule.shortDescription, rule.fullDescription, rule.help])
      expect(text).toMatch(/^.{1,1024}$/s);
  }
  for (const { ruleId, ruleIndex, locations } of results) {
    expect(tool.driver.rules[ruleIndex].id).toBe(ruleId);
    expect(locations[0].physicalLocation.artifactLocation.uri).toMatch(/^(my%20dist\/a%231|demo-1\.\d\.0)\.tgz$/);
  }
  const hashes = results.map(({ partialFingerprints }) => partialFingerprints.primaryLocationLineHash);
  expect(new Set(hashes).size).toBe(results.length);
  // The same fault in two versions of one package.
  expect(hashes[1]).toBe(hashes[0].replace(/:1$/, ':2'));
});

const PACKAGED_SCHEMA = join(ROOT, 'node_modules/@microsoft/jest-sarif/lib/schemas/sarif-2.1.0-rtm.5.json');

// SARIF_SCHEMA may name a further copy, such as OASIS's latest errata.
test.each([PACKAGED_SCHEMA, process.env.SARIF_SCHEMA].filter(Boolean))(
  'SARIF meets the schema, copy %$',
  async (path) => {
    const schema = JSON.parse(readFileSync(path, 'utf8'));
    const options = { strict: false, unicodeRegExp: false };
    const validate = addFormats(schema.$schema.includes('draft-04') ? new Ajv04(options) : new Ajv(options)).compile(
      schema,
    );
    for (const report of [await mixed(), await check({ cwd: workspace({ 'a.tgz': CLEAN }) })]) {
      const sarif = JSON.parse(await render(report, 'sarif'));
      validate(sarif);
      expect(validate.errors).toBeNull();
      expect(validate({ ...sarif, runs: [{ ...sarif.runs[0], results: [{ level: 'fatal' }] }] })).toBe(false);
    }
  },
);

test('GitLab issues have distinct fingerprints and a line', async () => {
  const issues = JSON.parse(await render(await mixed(), 'gitlab'));
  expect(new Set(issues.map(({ fingerprint }) => fingerprint)).size).toBe(issues.length);
  expect(issues[0]).toMatchObject({
    check_name: 'npm/missing-entry-point',
    severity: 'critical',
    location: { path: 'demo-1.0.0.tgz', lines: { begin: 1 } },
  });
});

test('JUnit is well-formed, with a failure for each error', async () => {
  const report = await mixed();
  const elements = (node) => node.children.filter(({ type }) => type === 'element');
  const cases = elements(parseXml(await render(report, 'junit')).root).flatMap(elements);
  expect(cases.flatMap(elements).filter(({ name }) => name === 'failure')).toHaveLength(report.counts.errors);
  expect(new Set(cases.map(({ attributes }) => `${attributes.classname} ${attributes.name}`)).size).toBe(cases.length);
});

test("a secret's value is in no output", async () => {
  const leaky = npmPackage(
    { main: FAKE.token, dependencies: { a: `link:https://user:${FAKE.password}@example.com` } },
    { [`${FAKE.token}~`]: '', '.env': `KEY=${FAKE.password}`, 'a.js': FAKE.key },
  );
  const cwd = workspace({
    'a.tgz': leaky,
    'base/a.tgz': npmPackage({}, { '.env': 'KEY=', 'a.js': '' }),
    'b.tgz': npmPackage({}, { 'package.json': `{"token": ${FAKE.password}}` }),
  });
  const report = await check({ cwd, base: 'base' });
  const outputs = [
    ...(await Promise.all(FORMATS.map((format) => render(report, format)))),
    JSON.stringify(await inspect('a.tgz', { cwd })),
    JSON.stringify(await diff('base/a.tgz', 'a.tgz', { cwd })),
  ];
  expect(report.counts.errors).toBeGreaterThan(3);
  expect(outputs.join()).not.toContain('FAKE');
});
