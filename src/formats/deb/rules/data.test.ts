import { ar } from '../../../../scripts/fixtures/ar.js';
import { zstd } from '../../../../scripts/fixtures/compressors.js';
import { tar } from '../../../../scripts/fixtures/tar.js';
import {
  controlText,
  deb,
  debMembers,
  debWithControl,
  debWithData,
  SCRIPT,
  withFolders,
} from '../../../../test/samples/deb.js';
import { testRule } from '../../../../test/support/rules.js';

testRule('deb/tar-feature', {
  finds: {
    'pax.deb': deb({}, { 'usr/bin/demo': { ...SCRIPT, pax: { mtime: '1.5' } } }),
    'newline.deb': deb({}, { 'opt/a\nb': '' }),
    'link-to-nothing.deb': deb({}, { 'opt/b': { type: '1', link: './opt/a' } }),
  },
  spares: { 'pax-in-control.deb': debWithControl({ control: { data: controlText(), pax: { mtime: '1.5' } } }) },
});

testRule('deb/missing-folder', {
  finds: {
    'own.deb': debWithData({ './usr/share/demo/a.txt': '' }),
    'later.deb': debWithData({ './opt/': '', './opt/demo/a.txt': '', './opt/demo/': '' }),
    'system.deb': debWithData({ './usr/bin/demo': SCRIPT }),
  },
  spares: { 'no-root.deb': debWithData({ 'opt/': '', 'opt/a': '' }) },
});

testRule('deb/build-user', {
  finds: { 'runner.deb': deb({}, { 'usr/bin/demo': { ...SCRIPT, uid: 1001 } }) },
  spares: { 'service.deb': deb({}, { 'opt/a': { uid: 33 }, 'opt/b': { uid: 65534 } }) },
});

const data = tar(withFolders({ 'opt/a': '' }));

testRule('deb/zstd', {
  finds: { 'ubuntu.deb': ar({ ...debMembers(), 'data.tar.gz': undefined, 'data.tar.zst': zstd(data) }) },
  spares: { 'installed-file.deb': deb({}, { 'opt/data.tar.zst': zstd(data) }) },
});
