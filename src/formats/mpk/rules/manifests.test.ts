import { contractPack, modelPack } from '../../../../test/samples/mpk.js';
import { testRule, testValues } from '../../../../test/support/rules.js';

testRule('mpk/version', {
  finds: {
    'number.mpk': modelPack({ 'manifest.json': '{"version":2}' }),
    'string.mpk': modelPack({ 'manifest.json': '{"version":"1.0"}' }),
  },
  spares: {
    'one.mpk': modelPack({ 'manifest.json': '\ufeff{"version":"1"}', 'other.json': '{"version":2}' }),
  },
});

testRule('mpk/version-type', {
  finds: {
    'float.mpk': modelPack({ 'mpk_manifest.json': '{"version":1.0}' }),
    'list.mpk': modelPack({ 'manifest.json': '{"version":[1]}' }),
  },
  spares: {
    'integer.mpk': modelPack({ 'mpk_manifest.json': '{"version":1}', 'manifest.json': '{}' }),
  },
});

testRule('mpk/contract', {
  finds: {
    'no-plugins.tar.gz': contractPack({ 'a_mpk.json': '{}' }),
  },
  spares: {
    'odd-plugins.tar.gz': contractPack({
      'demo_mpk.json': '{"plugins":[{"sequence":{"toString":1}},null]}',
      'z_mpk.json': '{}',
    }),
  },
});

const withVersion = (literal) => modelPack({ 'manifest.json': `{"version":${literal}}` });

testValues('mpk/version', 'versions', {
  build: withVersion,
  finds: ['-1', '10', '"1.0"'],
  spares: ['1', '"1"', '2.0', 'null'],
});

testValues('mpk/version-type', 'versions', {
  build: withVersion,
  finds: ['1e0', 'null', '[1]'],
  spares: ['-10', '"a"'],
});
