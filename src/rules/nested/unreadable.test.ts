import { tar, tgz } from '../../../scripts/fixtures/tar.js';
import { zip } from '../../../scripts/fixtures/zip.js';
import { FAKE, zerosTar } from '../../../test/samples/archives.js';
import { deb, debWithControl } from '../../../test/samples/deb.js';
import { jar, LIBRARY } from '../../../test/samples/jar.js';
import { npmPackage } from '../../../test/samples/npm.js';
import { rpm } from '../../../test/samples/rpm.js';
import { testRule } from '../../../test/support/rules.js';

const CUT = jar(LIBRARY).subarray(0, -30);
const war = (library) => jar(LIBRARY, { 'WEB-INF/lib/a.jar': library });

testRule('nested/broken-library', {
  finds: {
    'cut.war': war(CUT),
    'checksum.war': war(zip({ 'a.txt': { data: 'a', crc: 1 } })),
    'module.ear': jar(LIBRARY, { 'web.war': war(CUT) }),
    'classes.aar': zip({ 'classes.jar': '' }),
  },
  spares: { 'untidy.war': war(zip({ a: '', again: { name: 'a' }, '../b': '', '.DS_Store': '' })) },
});

testRule('nested/unreadable', {
  finds: {
    'text.tgz': tgz({ 'vendor/a.zip': 'hello' }),
    'upper-case.zip': zip({ 'A.TAR.GZ': tgz({ a: 'hello' }).subarray(0, -9) }),
    'in-a-deb.deb': deb({}, { 'opt/a.jar': CUT }),
  },
  spares: {
    'test-data.tgz': tgz({ 'test/a.zip': '', 'src/testdata/a.tar': '', 'examples/a.jar': '' }),
    'not-opened.tgz': tgz({ 'a.docx': '', 'a.txt.gz': '' }),
    'encrypted.tgz': tgz({ 'a.zip': zip({ a: { data: 'a'.repeat(20), flags: 1 } }) }),
  },
});

// One cause is one finding: the zip is damaged because the archive around it is.
testRule('archive/truncated', {
  finds: { 'around-a-zip.tar': tar({ 'a.zip': jar(LIBRARY) }).subarray(0, 600) },
  spares: { 'whole-zip.tar': tar({ 'a.zip': jar(LIBRARY) }) },
});

const KEY_ZIP = zip({ 'server.key': FAKE.key });

testRule('hygiene/private-key', {
  finds: {
    'nested.tgz': npmPackage({}, { 'backup.zip': zip({ 'old.tar.gz': tgz({ 'config.js': FAKE.key }) }) }),
    'library.war': war(KEY_ZIP),
    'nested-sample.tgz': npmPackage({}, { 'a.zip': zip({ 'test/server.key': FAKE.key }) }),
    'deb-in-a-zip.zip': zip({ 'a.deb': deb({}, { 'etc/server.key': FAKE.key }) }),
    'rpm-in-a-zip.zip': zip({ 'a.rpm': rpm({ 'etc/server.key': FAKE.key }) }),
    'install-script.deb': debWithControl({ postinst: FAKE.key }),
  },
  spares: {
    'by-name-only.tar': tar({ 'a.zip': zip({ 'config.js': FAKE.key }) }),
    'zip-of-a-test.tgz': tgz({ 'test/a.zip': KEY_ZIP }),
  },
});

testRule('caps/ratio', {
  finds: {
    'nested-bomb.zip': {
      content: zip({ 'a.zip': zip({ 'b.tar.zst': zerosTar(2 ** 30) }) }),
      also: ['caps/read-stopped'],
    },
  },
  spares: { 'small-and-nested.zip': zip({ 'b.tar.zst': zerosTar(2 ** 20) }) },
});
