import { zip } from '../../../../scripts/fixtures/zip.js';
import { DIST_INFO, WHEEL_NAME, wheel } from '../../../../test/samples/python.js';
import { testRule, testValues } from '../../../../test/support/rules.js';

testRule('wheel/dist-info', {
  fileName: WHEEL_NAME,
  finds: {
    'no-wheel-file': wheel({ [`${DIST_INFO}/WHEEL`]: undefined }),
    'no-metadata': wheel({ [`${DIST_INFO}/METADATA`]: undefined }),
    'no-record': wheel({}, { [`${DIST_INFO}/RECORD`]: undefined }),
    'no-folder': zip({ 'demo/__init__.py': '' }),
    'two-folders': wheel({ 'other-1.0.dist-info/METADATA': '' }),
  },
  spares: {
    vendored: wheel({ 'demo/other-1.0.dist-info/METADATA': '' }),
  },
});

testValues('wheel/dist-info', 'files', {
  build: (files) => wheel({}, files),
  finds: [
    { [`${DIST_INFO}/WHEEL`]: undefined, [`./${DIST_INFO}/WHEEL`]: '' },
    { [`${DIST_INFO}/RECORD`]: undefined },
    { [`${DIST_INFO}/METADATA`]: undefined },
  ],
  spares: [{ 'demo/other.dist-info/a': '' }, { 'other.dist-info': '' }, { 'other.dist-info2/a': '' }],
});
