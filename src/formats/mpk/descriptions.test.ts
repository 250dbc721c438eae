import { under } from '../../../scripts/fixtures/files.js';
import { tgz } from '../../../scripts/fixtures/tar.js';
import { contractPack, MPK_FILES, modelPack } from '../../../test/samples/mpk.js';
import { config } from '../../../test/support/fixtures.js';
import { testRule, testValues } from '../../../test/support/rules.js';

testRule('mpk/missing-description', {
  finds: {
    'no-sequence.mpk': modelPack({ 'pipeline_sequence.json': undefined }),
    'no-contract.tar.gz': { content: modelPack(), profile: 'mpk-v2' },
  },
  spares: {
    'in-a-folder.tar.gz': tgz(under('model', MPK_FILES)),
  },
});

testRule('mpk/json-total', {
  finds: {
    'over.mpk': () => modelPack({ 'big.json': ' '.repeat(2 ** 25) }),
  },
  spares: {
    'yaml.mpk': modelPack({ 'big.yaml': ' '.repeat(2 ** 16) }),
  },
});

testRule('mpk/json-depth', {
  finds: {
    'deep.mpk': modelPack({ 'deep.json': '['.repeat(65) + ']'.repeat(65) }),
  },
  spares: {
    'at-the-limit.mpk': modelPack({ 'deep.json': '['.repeat(64) + ']'.repeat(64) }),
  },
});

testValues('check/incomplete', 'the JSON file of a model pack whose syntax error is ignored', {
  ...config('ignore: [{ rule: manifest/syntax }]'),
  build: ([fileName, path]) => ({ fileName, content: contractPack({ [path]: '{' }) }),
  finds: [
    ['a.mpk', 'pipeline_sequence.json'],
    ['a.mpk', 'manifest.json'],
    ['a.tar.gz', 'demo_mpk.json'],
  ],
  spares: [
    ['a.mpk', 'other.json'],
    ['a.tar.gz', 'z_mpk.json'],
  ],
});
