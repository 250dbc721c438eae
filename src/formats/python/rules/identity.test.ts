import { WHEEL_NAME, wheel, wheelWith } from '../../../../test/samples/python.js';
import { testRule, testValues } from '../../../../test/support/rules.js';

testRule('python/metadata', {
  fileName: WHEEL_NAME,
  finds: {
    'no-name': wheelWith({ Name: undefined }),
    'metadata-version': wheelWith({ 'Metadata-Version': '2' }),
    name: { content: wheelWith({ Name: 'demo-' }), also: ['python/identity-mismatch'] },
    version: { content: wheelWith({ Version: 'one' }), also: ['python/identity-mismatch'] },
    twice: wheelWith({ name: 'demo' }),
  },
  spares: {
    folded: wheelWith({ Name: '\n demo' }),
  },
});

testRule('python/metadata-version', {
  fileName: WHEEL_NAME,
  finds: {
    'major-3': wheelWith({ 'Metadata-Version': '3.0' }),
    'unknown-minor': wheelWith({ 'Metadata-Version': '2.9' }),
  },
  spares: {
    old: wheelWith({ 'Metadata-Version': '2.1', 'License-Expression': undefined, License: 'MIT' }),
  },
});

testRule('python/identity-mismatch', {
  finds: {
    'demo-2.0.0-py3-none-any.whl': wheel(),
    'other-1.0.0-py3-none-any.whl': wheel(),
    folder: { content: wheelWith({ Version: '2.0.0' }), fileName: 'demo-2.0.0-py3-none-any.whl' },
  },
  spares: {
    'other-spelling': { content: wheelWith({ Name: 'Demo', Version: '1.0' }), fileName: WHEEL_NAME },
  },
});

testValues('python/metadata', 'fields', {
  build: (fields) => wheelWith(fields),
  finds: [
    { Name: '-a' },
    { Name: 'a-' },
    { Name: 'a b' },
    { Version: 'a' },
    { Version: 'UNKNOWN' },
    { Version: '1'.repeat(257) },
    { 'Metadata-Version': '2' },
    { 'Metadata-Version': 'v2.1' },
    { 'Metadata-Version': '2.1.0' },
    { name: 'again' },
  ],
  spares: [
    { Name: 'A' },
    { Name: 'a._-b' },
    { Name: 'UNKNOWN' },
    { Version: '1!2.0.post1' },
    { 'Metadata-Version': '10.10' },
  ],
});

testValues('python/metadata-version', 'versions', {
  build: (version) => wheelWith({ 'Metadata-Version': version }),
  finds: ['2.10', '12.1'],
  spares: ['1.0', '1.2', '2.0', '2.1', '2.5', 'x'],
});

testValues('python/identity-mismatch', 'fields', {
  build: (fields) => wheelWith(fields),
  finds: [{ Name: 'de-mo' }, { Version: '1.0.1' }, { Version: '10' }, { Version: '1.0.0a0' }],
  spares: [{ Name: 'DEMO' }, { Name: undefined }, { Version: '1' }, { Version: 'v1.0.0.0' }],
});

testRule('python/undefined-metadata-version', {
  fileName: WHEEL_NAME,
  finds: { '1.3': wheelWith({ 'Metadata-Version': '1.3' }), '2.0': wheelWith({ 'Metadata-Version': '2.0' }) },
  spares: { '2.5': wheelWith({ 'Metadata-Version': '2.5' }) },
});
