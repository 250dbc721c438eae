import { tar, tgz } from '../../../../../scripts/fixtures/tar.js';
import { zip } from '../../../../../scripts/fixtures/zip.js';
import { metadata, SDIST_NAME, sdist } from '../../../../../test/samples/python.js';
import { testRule, testValues } from '../../../../../test/support/rules.js';

testRule('sdist/file-name', {
  finds: {
    'Demo-1.0.0.tar.gz': sdist({}, 'Demo-1.0.0'),
    'a-zip': { content: zip({ 'demo-1.0.0/PKG-INFO': metadata(), 'demo-1.0.0/setup.py': '' }), fileName: SDIST_NAME },
  },
  spares: {
    'my_demo-1.0.0.tar.gz': sdist(
      { 'PKG-INFO': metadata({ Name: 'My.Demo' }), 'pyproject.toml': '[project]\nname = "my-demo"\n' },
      'my_demo-1.0.0',
    ),
  },
});

testRule('sdist/root-name', {
  fileName: SDIST_NAME,
  finds: {
    source: sdist({}, 'source'),
  },
  spares: {
    same: sdist(),
  },
});

testRule('sdist/sparse-file', {
  fileName: SDIST_NAME,
  finds: {
    holes: sdist({ holes: { pax: { 'GNU.sparse.size': '9', 'GNU.sparse.map': '9,0' } } }),
  },
  spares: {
    pax: sdist({ a: { pax: { mtime: '1.5' } } }),
  },
});

testValues('sdist/file-name', 'names and versions', {
  build: ([fileName, fields]) => ({ fileName, content: sdist({ 'PKG-INFO': metadata(fields) }) }),
  finds: [
    ['demo-1.0.0.tgz', {}],
    ['a-b-1.0.0.tar.gz', { Name: 'a-b' }],
    ['demo-1.0-RC1.tar.gz', { Version: '1.0-RC1' }],
  ],
  spares: [
    ['a_b-1.0rc1.tar.gz', { Name: 'A-.b', Version: '1.0-RC1' }],
    ['demo-a.tar.gz', { Version: 'a' }],
  ],
});

testValues('sdist/file-name', 'containers', {
  build: (pack) => ({ tar, zip, tgz })[pack]({ 'demo-1.0.0/PKG-INFO': metadata() }),
  finds: ['tar', 'zip'],
  spares: ['tgz'],
});

testRule('sdist/dot-prefix', {
  fileName: SDIST_NAME,
  finds: { dotted: sdist({}, './demo-1.0.0') },
  spares: { 'hidden-file': sdist({ '.flake8': '' }) },
});
