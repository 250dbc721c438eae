import { tgz } from '../../../../scripts/fixtures/tar.js';
import { zip } from '../../../../scripts/fixtures/zip.js';
import { CONDA_NAME, conda, condaMembers, pathsJson } from '../../../../test/samples/conda.js';
import { testRule } from '../../../../test/support/rules.js';

const fileName = CONDA_NAME;
const listing = (files) => ({ 'paths.json': pathsJson(files) });

testRule('conda/bad-layout', {
  fileName,
  finds: {
    'no-index': conda({}, {}, { 'index.json': undefined }),
    'no-list': conda({}, {}, { 'paths.json': undefined }),
    'no-pkg': zip({ ...condaMembers(), 'pkg-demo-1.0.0-0.tar.zst': undefined }),
    gzip: zip({ ...condaMembers({}, {}), 'pkg-demo-1.0.0-0.tar.zst': tgz({}) }),
    record: conda({}, {}, { 'repodata_record.json': '{}' }),
    installed: conda({}, { 'conda-meta/history': '' }),
  },
  spares: { 'old-list': conda({}, undefined, { 'paths.json': undefined, files: 'bin/demo\r\n' }) },
});

testRule('conda/paths-mismatch', {
  fileName,
  finds: {
    hash: conda({}, { 'bin/demo': 'a' }, listing({ 'bin/demo': 'b' })),
    size: conda({}, { 'bin/demo': 'a' }, listing({ 'bin/demo': 'ab' })),
    absent: conda({}, {}, listing({ 'bin/demo': '' })),
  },
  spares: {
    links: conda(
      {},
      { 'lib/a.so.1': 'a', 'lib/a.so': { type: '2', link: 'a.so.1' }, 'lib/b.so': { type: '2', link: 'b.so.1' } },
    ),
  },
});

testRule('conda/unlisted-file', {
  fileName,
  finds: { extra: conda({}, { 'bin/extra': '' }, listing({})) },
  spares: { folder: conda({}, { 'bin/': '' }, listing({})) },
});

testRule('link/escapes-root', {
  fileName,
  finds: { conda: conda({}, { a: { type: '2', link: '../a' } }) },
  spares: {
    'one-system': conda({}, { 'man/A::B.3': '', 'terminfo/A': '', 'terminfo/a': '', 'lib/__pycache__/a.pyc': '' }),
  },
});
