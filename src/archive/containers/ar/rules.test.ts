import { ar } from '../../../../scripts/fixtures/ar.js';
import { joined, patched } from '../../../../scripts/fixtures/files.js';
import { deb, debMembers } from '../../../../test/samples/deb.js';
import { testRule } from '../../../../test/support/rules.js';

testRule('ar/bad-header', {
  finds: {
    'size.deb': patched(deb(), 72 + 48, 0x2d),
    'unpadded.deb': joined(
      ar({ 'debian-binary': '2.0\n\n' }).subarray(0, -1),
      ar({ ...debMembers(), 'debian-binary': undefined }).subarray(8),
    ),
  },
  spares: {
    'gnu-names.deb': ar(Object.fromEntries(Object.entries(debMembers()).map(([name, data]) => [`${name}/`, data]))),
    'odd-signature.deb': ar({ ...debMembers(), _gpgorigin: 'odd' }),
  },
});

testRule('archive/truncated', {
  finds: { 'in-a-member.deb': deb().subarray(0, -20), 'in-an-ar-header.deb': deb().subarray(0, 100) },
  spares: { 'whole.deb': deb() },
});
