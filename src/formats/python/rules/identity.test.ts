import { WHEEL_NAME, wheel, wheelWith } from '../../../../test/samples/python.js';
import { testRule } from '../../../../test/support/rules.js';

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
    old: wheelWith({ 'Metadata-Version': '1.2' }),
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
