import { tgz } from '../../../../scripts/fixtures/tar.js';
import { symlink } from '../../../../test/samples/archives.js';
import { metadata, SDIST_NAME, sdist } from '../../../../test/samples/python.js';
import { testRule } from '../../../../test/support/rules.js';

testRule('sdist/layout', {
  fileName: SDIST_NAME,
  finds: {
    'no-pkg-info': { content: sdist({ 'PKG-INFO': undefined }), profile: 'sdist' },
    'two-tops': tgz({ 'demo-1.0.0/PKG-INFO': metadata(), 'demo-1.0.0/setup.py': '', loose: '' }),
  },
  spares: {
    'second-pkg-info': sdist({ 'package.json': '{}', 'demo.egg-info/PKG-INFO': '', link: symlink('PKG-INFO') }),
  },
});
