import { tgz } from '../../../scripts/fixtures/tar.js';
import { zip } from '../../../scripts/fixtures/zip.js';
import { npmPackage } from '../../../test/samples/npm.js';
import { testRule } from '../../../test/support/rules.js';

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
