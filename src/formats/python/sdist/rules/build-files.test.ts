import { symlink } from '../../../../../test/samples/archives.js';
import { SDIST_NAME, sdist } from '../../../../../test/samples/python.js';
import { testRule, testValues } from '../../../../../test/support/rules.js';

const project = (backend, field = 'readme = "README.md"') => ({
  'pyproject.toml': `[build-system]\nbuild-backend = "${backend}"\n\n[project]\n${field}\n`,
});

testRule('sdist/no-build-file', {
  fileName: SDIST_NAME,
  finds: {
    neither: sdist({ 'pyproject.toml': undefined }),
  },
  spares: {
    'setup-py': sdist({ 'pyproject.toml': undefined, 'setup.py': '' }),
  },
});

testRule('sdist/missing-file', {
  fileName: SDIST_NAME,
  finds: {
    hatchling: sdist(project('hatchling.build')),
    setuptools: sdist(project('setuptools.build_meta')),
    licence: sdist(project('flit_core.buildapi', 'license = { file = "LICENSE" }')),
  },
  spares: {
    linked: sdist({ ...project('hatchling.build'), 'docs/index.md': '', 'README.md': symlink('docs/index.md') }),
  },
});

testValues('sdist/missing-file', 'pyproject.toml', {
  build: (toml) => sdist({ 'pyproject.toml': toml, 'a.md': '' }),
  finds: [
    'project.readme.file = "A.md"',
    'project.license.file = "../a.md"',
    'project.readme = "b"\nbuild-system.build-backend = "setuptools.build_meta"',
  ],
  spares: ['project.readme = "docs/../a.md"', 'project.license = "MIT"'],
});
