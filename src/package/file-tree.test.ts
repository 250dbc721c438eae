import { unzipSync } from 'fflate';
import { digest, under } from '../../scripts/fixtures/files.js';
import { tgz } from '../../scripts/fixtures/tar.js';
import { zip } from '../../scripts/fixtures/zip.js';
import { hardlink, symlink } from '../../test/samples/archives.js';
import { ownProfile } from '../../test/samples/custom.js';
import { WHEEL_NAME, wheel } from '../../test/samples/python.js';
import { testSamples } from '../../test/support/rules.js';

const HAS_SCHEMA = ownProfile('schemas: { a.json: schema.json }');
const HAS_SUMS = ownProfile('checksums: SHA256SUMS');
const ROW = `${digest('a')}  a\n`;

testSamples('file-tree', {
  'dotted-wheel': {
    content: zip(under('.', unzipSync(wheel()))),
    fileName: WHEEL_NAME,
    also: ['wheel/dist-info'],
  },
  'dotted-manifest.tgz': { content: tgz({ './a.json': '{}' }), ...HAS_SCHEMA, also: ['policy/schema'] },
  'linked-manifest.tgz': {
    content: tgz({ real: '{}', 'a.json': symlink('real') }),
    ...HAS_SCHEMA,
    also: ['policy/schema'],
  },
  'hard-linked-manifest.tgz': {
    content: tgz({ real: '{}', 'a.json': hardlink('real') }),
    ...HAS_SCHEMA,
    also: ['policy/schema'],
  },
  'sound-linked-manifest.tgz': { content: tgz({ real: '{"name":"a"}', 'a.json': symlink('real') }), ...HAS_SCHEMA },
  'dangling-manifest.tgz': {
    content: tgz({ 'a.json': symlink('absent') }),
    ...HAS_SCHEMA,
    also: ['policy/missing-file'],
  },
  'dangling-checksums.tgz': {
    content: tgz({ SHA256SUMS: symlink('absent'), a: 'a' }),
    ...HAS_SUMS,
    also: ['policy/missing-file'],
  },
  'linked-checksums.tgz': {
    content: tgz({ sums: ROW, SHA256SUMS: symlink('sums'), a: 'edited' }),
    ...HAS_SUMS,
    also: ['policy/checksum-mismatch'],
  },
});
