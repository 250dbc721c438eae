import { WHEEL_NAME, wheelWith } from '../../../../test/samples/python.js';
import { testRule, testValues } from '../../../../test/support/rules.js';

testRule('python/link', {
  fileName: WHEEL_NAME,
  finds: { 'no-scheme': wheelWith({ 'Project-URL': 'Home, example.com' }) },
  spares: { https: wheelWith({ 'Project-URL': 'Home, https://example.com/a,b' }) },
});

testValues('python/link', 'links and addresses', {
  build: wheelWith,
  finds: [
    { 'Home-page': 'git@example.com:a/b' },
    { 'Project-URL': 'https://example.com' },
    { 'Project-URL': 'Home, https://example.com\nProject-URL: Home, https://example.org' },
    { 'Author-email': 'a at example.com' },
    { 'Maintainer-email': 'A <a@localhost>' },
  ],
  spares: [{ 'Home-page': 'UNKNOWN' }, { 'Author-email': '"B, A" <a@example.com>, c@example.com' }],
});
