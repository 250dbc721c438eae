import { gem } from '../../../../test/samples/gem.js';
import { testRule } from '../../../../test/support/rules.js';

testRule('gem/name', {
  finds: { 'space.gem': gem({ name: 'my demo' }) },
  spares: { 'mixed.gem': gem({ name: 'My_demo-2.x' }) },
});

testRule('gem/version', {
  finds: { 'tag.gem': gem({ version: 'v1.0.0' }), 'plus.gem': gem({ version: '1.0.0+1' }) },
  spares: { 'pre-release.gem': gem({ version: '1.0.0.rc1' }) },
});

testRule('gem/refused-field', {
  finds: {
    'homepage.gem': gem({ homepage: 'example.com' }),
    'summary.gem': gem({ summary: undefined }),
    'authors.gem': gem({ authors: '[]' }),
    'digits.gem': gem({ name: '"123"' }),
    'underscore.gem': gem({ name: '_demo' }),
  },
  spares: { 'no-homepage.gem': gem({ homepage: '' }), 'https.gem': gem({ homepage: 'https://example.com' }) },
});

testRule('gem/no-license', {
  finds: { 'none.gem': gem({ licenses: '[]' }) },
  spares: { 'nonstandard.gem': gem({ licenses: '[Nonstandard]' }) },
});

testRule('gem/placeholder', {
  finds: { 'todo.gem': gem({ summary: '"TODO: Write a short summary"' }) },
  spares: { 'about-todos.gem': gem({ summary: 'Finds each TODO' }) },
});
