import { tgz } from '../../../scripts/fixtures/tar.js';
import { CARGO, crate } from '../../../test/samples/crate.js';
import { CHART, chart } from '../../../test/samples/helm.js';
import { jar, LIBRARY } from '../../../test/samples/jar.js';
import { classFile } from '../../../test/samples/java-class.js';
import { linkedElf } from '../../../test/samples/native.js';
import { taggedWheel, WHEEL_NAME, wheelWith } from '../../../test/samples/python.js';
import { npmSince, since } from '../../../test/samples/releases.js';
import { testRule, testValues } from '../../../test/support/rules.js';

const engines = (earlier: string | undefined, now: string) =>
  npmSince([{ engines: { node: earlier } }], [{ engines: { node: now } }]);
const python = (earlier: string, now: string) =>
  since(wheelWith({ 'Requires-Python': earlier }), wheelWith({ 'Requires-Python': now }), WHEEL_NAME);
const library = (glibc: string) => tgz({ 'lib/libdemo.so': linkedElf({ glibc }) });
const native = (platform: string) => taggedWheel(`cp312-cp312-${platform}`, { 'demo/_core.so': linkedElf({}) });
const [OLD_LINUX, NEW_LINUX] = [native('manylinux2014_x86_64'), native('manylinux_2_28_x86_64')];

testRule('change/runtime-raised', {
  finds: {
    node: engines('>=18', '>=22'),
    python: python('>=3.9', '>=3.10'),
    java: since(jar(LIBRARY), jar(LIBRARY, { 'a/Main.class': classFile('a/Main', 17) }), 'demo.jar'),
    rust: since(crate(`${CARGO}rust-version = "1.70"\n`), crate(`${CARGO}rust-version = "1.85"\n`), 'demo.crate'),
    glibc: since(library('2.17'), library('2.34')),
    'wheel-tag': { ...NEW_LINUX, base: 'base', beside: { [`base/${OLD_LINUX.fileName}`]: OLD_LINUX.content } },
    kubernetes: since(chart(`${CHART}kubeVersion: ">=1.21.0-0"\n`), chart(`${CHART}kubeVersion: ">= 1.25.0-0"\n`)),
  },
  spares: {
    lowered: since(library('2.34'), library('2.4')),
    'first-stated': engines(undefined, '>=18'),
    'package-manager': npmSince([{ engines: { pnpm: '>=8' } }], [{ engines: { pnpm: '>=10' } }]),
  },
});

testValues('change/runtime-raised', 'ranges of engines', {
  build: ([earlier, now]) => engines(earlier, now),
  finds: [
    ['^18 || ^20', '^20 || >=22'],
    ['>=18', '>=18.17'],
    ['14 - 18', '16 - 18'],
    ['>= 0.10', '>= 4'],
    ['18.x', '20.x'],
    ['>=v12', '>=v14'],
  ],
  spares: [
    ['>=18', '>=18.0.0'],
    ['^18 || ^20', '^18 || ^22'],
    ['>=18 <21', '>=18 < 23'],
    ['14 - 18', '14 - 20'],
    ['*', '>=18'],
    ['>=20', '*'],
  ],
});

testValues('change/runtime-raised', 'Requires-Python', {
  build: ([earlier, now]) => python(earlier, now),
  finds: [
    ['>=2.7, !=3.0.*', '>=3.6'],
    ['~=3.8', '<4,>=3.9'],
  ],
  spares: [
    ['>=3.8,<3.12', '>=3.8,<3.14'],
    ['>=2.7', '!=3.0.*,>=2.7'],
    ['>=3.10', '>=3.9'],
  ],
});
