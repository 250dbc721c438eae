import { gunzipSync } from 'node:zlib';
import { joined } from '../../../../scripts/fixtures/files.js';
import { gzip, paxRecords, tar } from '../../../../scripts/fixtures/tar.js';
import { editHeader } from '../../../../test/samples/archives.js';
import { app, appJson, binaryManifest } from '../../../../test/samples/nah.js';
import { testRule } from '../../../../test/support/rules.js';

const LONG = `share/${'a'.repeat(95)}`;
const firstGeneration = (files) => app({ 'manifest.nah': binaryManifest(), ...files });
/** A tar whose last entry has the start of its name in the prefix field. */
function withPrefix(packed) {
  const last = editHeader(tar({ a: '' }), 345, 'share');
  return gzip(joined(gunzipSync(packed).subarray(0, -1024), last));
}

testRule('nah/extended-header', {
  finds: {
    'long-name.nap': firstGeneration({ '././@LongLink': { type: 'L', data: LONG }, 'share/a': '' }),
    'pax.nap': firstGeneration({ 'share/a': { pax: { comment: 'a' } }, 'share/b': { pax: { comment: 'b' } } }),
    'global.nap': firstGeneration({
      g: { type: 'g', data: paxRecords({ comment: 'a' }) },
      'share/a': '',
      'share/b': '',
    }),
  },
  spares: {
    'prefix.nap': withPrefix(firstGeneration({})),
    'second-generation.nap': appJson({}, { 'share/a': { pax: { comment: 'a' } } }),
  },
});

testRule('nah/long-name', {
  finds: {
    'prefix.nap': withPrefix(appJson()),
    'pax.nap': appJson({}, { 'share/a': { pax: { path: LONG } } }),
  },
  spares: { 'just-fits.nap': appJson({}, { [LONG.slice(0, 100)]: '' }) },
});
