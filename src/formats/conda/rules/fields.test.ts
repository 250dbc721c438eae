import { zip } from '../../../../scripts/fixtures/zip.js';
import { CONDA_NAME, conda, condaMembers, pathsJson } from '../../../../test/samples/conda.js';
import { CONDA_BZIP2 } from '../../../../test/samples/conda-bzip2.js';
import { testRule } from '../../../../test/support/rules.js';

const fileName = CONDA_NAME;

testRule('conda/index-field', {
  finds: {
    version: { content: conda({ version: '1.0.0-rc1' }), fileName: 'demo-1.0.0-rc1-0.conda' },
    name: { content: conda({ name: 'Demo' }), fileName: 'Demo-1.0.0-0.conda' },
    'build-number': { content: conda({ build_number: '0' }), fileName },
  },
  spares: {
    unusual: {
      content: conda({ name: '_demo.x', version: '1!2.0+a_b', build: 'Py_0' }),
      fileName: '_demo.x-1!2.0+a_b-Py_0.conda',
    },
  },
});

const { 'pkg-demo-1.0.0-0.tar.zst': pkg, ...withoutPkg } = condaMembers();

testRule('conda/file-name', {
  finds: {
    renamed: { content: conda(), fileName: 'demo-1.0.1-0.conda' },
    'renamed-bzip2': { content: CONDA_BZIP2, fileName: 'demo.tar.bz2' },
    inner: { content: zip({ ...withoutPkg, 'pkg-demo.tar.zst': pkg }), fileName },
  },
  spares: { bzip2: { content: CONDA_BZIP2, fileName: 'demo-1.0.0-0.tar.bz2' } },
});

testRule('conda/format-version', {
  fileName,
  finds: {
    paths: conda({}, {}, { 'paths.json': pathsJson({}, 2) }),
    wrapper: zip({ ...condaMembers(), 'metadata.json': '{"conda_pkg_format_version": 3}' }),
    link: conda({}, {}, { 'link.json': '{}' }),
  },
  spares: {
    'known-link': conda({}, {}, { 'link.json': '{"package_metadata_version": 1, "noarch": {"type": "generic"}}' }),
  },
});

testRule('conda/noarch', {
  fileName,
  finds: { yes: conda({ noarch: 'yes' }) },
  spares: { python: conda({ noarch: 'python' }) },
});

testRule('conda/no-license', {
  fileName,
  finds: { none: conda({ license: undefined }) },
  spares: {
    metapackage: conda({ license: undefined }, {}),
    about: conda({ license: undefined }, undefined, { 'about.json': '{"license": "MIT"}' }),
  },
});
