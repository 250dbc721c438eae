import { tar, tgz } from '../../../../scripts/fixtures/tar.js';
import { zip } from '../../../../scripts/fixtures/zip.js';
import { HELLO_ZIP } from '../../../../test/samples/archives.js';
import { AS_TAR, AS_TGZ, AS_ZIP } from '../../../../test/samples/x07.js';
import { config } from '../../../../test/support/fixtures.js';
import { testRule, testSamples } from '../../../../test/support/rules.js';
import { numbered } from '../../../../test/support/samples.js';

const longNames = () => zip(numbered(1251, (index) => [index, { name: `${index}`.padEnd(65_500, 'x') }]));

testRule('x07/duplicate-name', {
  ...AS_ZIP,
  finds: {
    'twice.zip': zip({ a: '', b: { name: 'a' } }),
  },
  spares: {
    'other-case.zip': zip({ a: '', A: '' }),
  },
});

testRule('x07/name-bytes', {
  ...AS_ZIP,
  finds: {
    'long-names.zip': { content: longNames, ...config('rules: { x07/path-too-long: off }') },
  },
  spares: {
    'short-names.zip': HELLO_ZIP,
  },
});

testSamples('x07', {
  'other-spelling.tar': { content: tar({ c: '', './c': '' }), ...AS_TAR, also: ['archive/duplicate-path'] },
  'ratio.tgz': { content: tgz({ zeros: Buffer.alloc(2 ** 20) }), ...AS_TGZ, also: ['caps/ratio'] },
  'directories-are-not-counted.tar': { content: tar({ 'd/': '', 'd/a': '' }), ...AS_TAR, caps: { max_entries: 1 } },
});
