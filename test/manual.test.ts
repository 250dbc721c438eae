import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { digest } from '../scripts/fixtures/files.js';
import { tgz } from '../scripts/fixtures/tar.js';
import { filesIn, ROOT } from '../scripts/tools.js';
import { check } from '../src/index.js';
import { FAKE } from './samples/archives.js';
import { asJson, CONTENT } from './samples/ctxpkg.js';
import { jar, LIBRARY } from './samples/jar.js';
import { classFile } from './samples/java-class.js';
import { modelPack } from './samples/mpk.js';
import { npmPackage } from './samples/npm.js';
import { WHEEL_NAME, wheel } from './samples/python.js';
import { findingsIn, workspace } from './support/workspace.js';

// Every config in the manual is run on packages that it must refuse in the way that its page describes.

const blocksOf = (page, language) =>
  Array.from(
    readFileSync(join(ROOT, page), 'utf8').matchAll(new RegExp(`\`\`\`${language}\n(.*?)\`\`\``, 'gs')),
    ([, text]) => text,
  );
const configsOf = (page) => blocksOf(page, 'yaml').filter((yaml) => yaml.startsWith('# packgate.yml'));

const PLUGIN = '{\n  "name": "a",\n  "api": 3\n}';

/** By page, in the order of its configs: the files beside each, and the rules that they break. */
const EXAMPLES = {
  'docs/config.md': [
    [
      {
        [`dist/${WHEEL_NAME}`]: wheel({
          'demo/test/a.pem': FAKE.key,
          'demo/.DS_Store': '',
          'demo/a': '',
          'demo/A': '',
        }),
        'models/a.tar.gz': modelPack({ 'model.elf': undefined, 'lib/kernel.so': undefined }),
        'models/scratch/b.tar.gz': 'broken',
      },
      ['archive/case-collision', 'mpk/no-binary'],
    ],
  ],
  'docs/custom-profiles.md': [
    [
      {
        'schemas/plugin.json': blocksOf('docs/custom-profiles.md', 'json')[0],
        'dist/a.tar.gz': tgz({ SHA256SUMS: `${digest(PLUGIN)}  plugin.json\n`, 'plugin.json': PLUGIN }),
      },
      ['policy/schema'],
    ],
    [{ 'a.tgz': npmPackage({ version: 'one' }, { 'a.js.map': '' }) }, ['npm/version', 'policy/denied']],
  ],
  'docs/formats/jar.md': [
    [{ 'a.jar': jar(LIBRARY, { 'a/Main.class': classFile('a/Main', 21) }) }, ['jar/java-version']],
  ],
  'docs/formats/ctxpkg.md': [[{ 'a.ctxpkg': asJson(CONTENT) }, ['ctxpkg/untrusted']]],
};

test.each(['README.md', ...filesIn('docs', '.md')].filter((page) => configsOf(page).length > 0))(
  'the configs in %s work',
  async (page) => {
    // An ignore in the manual has an end date.
    vi.useFakeTimers({ now: new Date('2027-01-01'), toFake: ['Date'] });
    onTestFinished(() => vi.useRealTimers());

    expect(EXAMPLES[page]).toHaveLength(configsOf(page).length);
    for (const [index, yaml] of configsOf(page).entries()) {
      const [files, rules] = EXAMPLES[page][index];
      const report = await check({ cwd: workspace({ 'packgate.yml': yaml, ...files }) });
      const found = findingsIn(report).filter(({ severity }) => severity !== 'note');
      expect(found.map(({ rule }) => rule)).toEqual(rules);
    }
  },
);
