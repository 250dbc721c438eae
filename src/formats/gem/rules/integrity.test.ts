import { digest } from '../../../../scripts/fixtures/files.js';
import { gzip, tar, tgz } from '../../../../scripts/fixtures/tar.js';
import { gem, gemMembers, gemspec, withChecksums } from '../../../../test/samples/gem.js';
import { testRule } from '../../../../test/support/rules.js';

const signed = (fields) => tar({ ...withChecksums(gemMembers(fields)), 'data.tar.gz.sig': '', 'metadata.gz.sig': '' });
/** Random names, so that the metadata does not shrink to nothing. */
const longList = (bytes) =>
  Array.from({ length: bytes / 1000 }, (_, index) => `\n- ${digest(String(index)).repeat(16).slice(0, 997)}`).join('');

testRule('gem/checksum-mismatch', {
  finds: {
    'data.gem': tar({ ...withChecksums(gemMembers()), 'data.tar.gz': tgz({ 'lib/demo.rb': '' }) }),
    'metadata.gem': tar({ ...withChecksums(gemMembers()), 'metadata.gz': gzip(gemspec({ summary: 'Other' })) }),
  },
  spares: { 'sound.gem': gem() },
});

testRule('gem/refused-form', {
  finds: {
    'member.gem': tar({ ...withChecksums(gemMembers()), 'notes.txt': '' }),
    'sha1.gem': tar(withChecksums(gemMembers(), 'SHA1')),
    'alias.gem': gem({ authors: '&1 [Demo]', email: '*1' }),
    'unsigned.gem': gem({ cert_chain: '[a]' }),
    'no-chain.gem': signed({}),
  },
  spares: {
    'signed.gem': signed({ cert_chain: '[a]' }),
    'private.gem': gem({ cert_chain: '[a]', metadata: '{ allowed_push_host: "https://gems.example.com" }' }),
  },
});

testRule('gem/too-large', {
  finds: { 'metadata.gem': () => gem({ test_files: longList(11_000_000) }) },
  spares: { 'below.gem': () => gem({ test_files: longList(10_000_000) }) },
});
