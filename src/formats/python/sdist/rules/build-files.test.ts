import { symlink } from '../../../../../test/samples/archives.js';
import { SDIST_NAME, sdist } from '../../../../../test/samples/python.js';
import { testRule, testValues } from '../../../../../test/support/rules.js';

const project = (backend, field = 'readme = "README.md"') => ({
  'pyproject.toml': `[build-system]\nbuild-backend = "${backend}"\nrequires = []\n[project]\n${field}\n`,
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

const projectWith = (text: string, files = {}) =>
  sdist({ 'pyproject.toml': `[project]\nname = "demo"\n${text}\n`, ...files });
const FLIT = '[build-system]\nrequires = ["flit_core"]\nbuild-backend = "flit_core.buildapi"\n';

testRule('sdist/license-pattern', {
  fileName: SDIST_NAME,
  finds: {
    flit: sdist({ 'pyproject.toml': `${FLIT}[project]\nname = "demo"\nlicense-files = ["NOTICE"]\n` }),
    setuptools: projectWith('license-files = ["NOTICE"]'),
  },
  spares: { matched: projectWith('license-files = ["LICEN[CS]E*"]', { 'LICENSE.txt': 'MIT' }) },
});

testRule('sdist/project-file', {
  fileName: SDIST_NAME,
  finds: {
    version: projectWith('version = "1.0.1"'),
    'no-requires': projectWith('[build-system]\nbuild-backend = "setuptools.build_meta"'),
    'bad-requirement': projectWith('[build-system]\nrequires = ["setuptools>=61.*"]'),
    'toml-1.1': projectWith('urls = {\n  a = "https://example.com",\n}'),
  },
  spares: { 'same-version': projectWith('version = "1.0"') },
});
