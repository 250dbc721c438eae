import { deb, debWithData, SCRIPT } from '../../../test/samples/deb.js';
import { gem } from '../../../test/samples/gem.js';
import { imageWith } from '../../../test/samples/oci.js';
import { rpm } from '../../../test/samples/rpm.js';
import { turningOn } from '../../../test/support/fixtures.js';
import { testRule } from '../../../test/support/rules.js';

testRule('system/world-writable', {
  finds: {
    'file.deb': deb({}, { 'usr/bin/demo': { ...SCRIPT, mode: 0o777 } }),
    'folder.rpm': rpm({ 'var/lib/demo': { type: '5', mode: 0o777 } }),
  },
  spares: {
    'sticky.deb': deb(
      {},
      {
        'var/spool/demo/': { mode: 0o1777 },
        'opt/a': { mode: 0o664 },
        'opt/b': { type: '2', link: '/etc/b', mode: 0o777 },
      },
    ),
  },
});

testRule('system/stray-folder', {
  finds: { 'home.deb': deb({}, { 'home/runner/demo': '' }) },
  spares: { 'deeper.deb': deb({}, { 'var/tmp/demo': '', 'tmp/': '' }) },
});

testRule('system/overwritten-config', {
  ...turningOn('system/overwritten-config'),
  finds: { 'unmarked.deb': deb({}, { 'etc/demo.conf': '' }), 'unmarked-rpm.rpm': rpm({ 'etc/demo.conf': '' }) },
  spares: {
    'marked.deb': deb({}, { 'etc/demo.conf': '' }, { conffiles: '/etc/demo.conf\n' }),
    'marked-rpm.rpm': rpm({ 'etc/demo.conf': { flags: 1 } }),
  },
});

testRule('path/parent-segment', {
  finds: {
    'climbs.deb': debWithData({ './../etc/passwd': '' }),
    'climbs.rpm': rpm({ 'opt/../../a': '' }),
    'layer.tar': imageWith({ '../a': '' }),
    'data.gem': gem({}, { '../a': '' }),
  },
  spares: {
    'root-file-system.deb': deb(
      {},
      {
        'lib/systemd/system/a\\x2d..\\b.mount': '',
        'usr/bin/su': { ...SCRIPT, mode: 0o4755 },
        'usr/share/demo/aux.h': '',
        'usr/share/demo/AUX.h': '',
        'usr/share/demo/__pycache__/a.pyc': '',
        'usr/share/demo/up': { type: '2', link: '../../../../etc/gone' },
        'usr/share/demo/pipe': { type: '6' },
      },
    ),
  },
});
