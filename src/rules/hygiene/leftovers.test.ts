import { tgz } from '../../../scripts/fixtures/tar.js';
import { zip } from '../../../scripts/fixtures/zip.js';
import { npmPackage } from '../../../test/samples/npm.js';
import { SDIST_NAME, sdist } from '../../../test/samples/python.js';
import { testRule, testValues } from '../../../test/support/rules.js';

testRule('hygiene/version-control', {
  finds: {
    'git.tgz': npmPackage({}, { '.git/': '', '.git/HEAD': '', '.git/config': '' }),
    'nested.tgz': tgz({ 'vendor/.hg/store': '' }),
    'submodule-file.tgz': tgz({ '.git': 'gitdir: ..' }),
  },
  spares: {
    'settings.tgz': tgz({ '.gitignore': '', '.github/a': '' }),
  },
});

testRule('hygiene/cache', {
  finds: {
    'folder.tgz': tgz({ 'a/__pycache__/b.pyc': '', 'a/__pycache__/c.pyc': '' }),
    'bytecode.tgz': tgz({ 'a.pyo': '' }),
  },
  spares: {
    'source.tgz': tgz({ 'cache/a.py': '', 'my.venv/a': '' }),
  },
});

testRule('hygiene/litter', {
  finds: {
    'macos.tgz': tgz({ '.DS_Store': '' }),
    'macos-folder.zip': zip({ '__MACOSX/._a': '' }),
    'windows.zip': zip({ 'a/Thumbs.db': '' }),
    'backup.tgz': tgz({ 'a.txt~': '' }),
    'merge.tgz': tgz({ 'a.c.orig': '' }),
  },
  spares: {
    'on-purpose.tgz': tgz({ 'Cargo.toml.orig': '', '_._': '', 'data.db': '' }),
  },
});

const holding = (path) => npmPackage({}, { [path]: '' });

testValues('hygiene/version-control', 'paths', {
  build: holding,
  finds: ['.git', '.hg/a', 'a/.svn/b'],
  spares: ['.hg', 'a.git/b', '.github/a', '.gitignore'],
});

testValues('hygiene/cache', 'paths', {
  build: holding,
  finds: ['a.pyo', '.tox/a', 'a/.venv/b/c', '.idea/'],
  spares: ['a.py', '.a.pyc.txt', '.a.tox/b', '.tox'],
});

testValues('hygiene/litter', 'paths', {
  build: holding,
  finds: ['__MACOSX/a', '._ab', 'Thumbs.db', 'desktop.ini', 'npm-debug.log', 'a.swp', 'a.orig', 'MyCargo.toml.orig'],
  spares: ['my-desktop.ini', '.DS_Store2', '._a/b', '.a~b', 'Cargo.toml.orig'],
});

testValues('hygiene/cache', 'many files of one cause', {
  build: (paths) => npmPackage({}, Object.fromEntries(paths.map((path) => [path, '']))),
  finds: [['a/__pycache__/a.pyc', 'b/__pycache__/b.pyc', 'c.pyc', '.tox/a']],
  spares: [],
});

testValues('hygiene/litter', 'the test data of an sdist', {
  fileName: SDIST_NAME,
  build: (paths) => sdist(Object.fromEntries(paths.map((path) => [path, '']))),
  finds: [
    ['tests/a.orig', 'a.orig'],
    ['tests/._a', '._b'],
  ],
  spares: [],
});
