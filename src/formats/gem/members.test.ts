import { tar } from '../../../scripts/fixtures/tar.js';
import { GEM_FILES, gem, gemMembers, gemspec } from '../../../test/samples/gem.js';
import { testRule } from '../../../test/support/rules.js';
import { numbered } from '../../../test/support/samples.js';

const members = gemMembers();

testRule('gem/bad-layout', {
  finds: {
    'no-data.gem': tar({ ...members, 'data.tar.gz': undefined }),
    'no-metadata.gem': tar({ ...members, 'metadata.gz': undefined }),
    'plain-metadata.gem': tar({ ...members, 'metadata.gz': gemspec() }),
    'plain-data.gem': tar({ ...members, 'data.tar.gz': tar(GEM_FILES) }),
    'twice.gem': tar({ ...members, again: { name: 'metadata.gz', data: members['metadata.gz'] } }),
  },
  spares: { 'no-checksums.gem': tar(members) },
});

testRule('manifest/syntax', {
  finds: { 'metadata.gem': gem({ summary: '[' }) },
  spares: {
    'folded-path.gem': gem({ files: '\n- lib/demo.rb\n- a\n  b' }, { ...GEM_FILES, 'a b': '' }),
    'many-files.gem': () =>
      gem(
        {},
        numbered(50_000, (index) => [`lib/${index}.rb`, '']),
      ),
  },
});

testRule('caps/manifest-bytes', {
  caps: { max_manifest_bytes: 1000 },
  finds: { 'metadata.gem': gem({ description: 'x'.repeat(1000) }) },
  spares: { 'small.gem': gem() },
});
