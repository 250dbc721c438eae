import {
  DIST_INFO,
  metadata,
  SDIST_NAME,
  sdist,
  WHEEL_NAME,
  wheel,
  wheelWith,
} from '../../../../test/samples/python.js';
import { testRule, testValues } from '../../../../test/support/rules.js';

const UNLICENSED = { 'License-Expression': undefined };

testRule('python/missing-license-file', {
  fileName: WHEEL_NAME,
  finds: {
    absent: wheelWith({ 'License-File': 'LICENSE' }),
  },
  spares: {
    packed: wheel({
      [`${DIST_INFO}/METADATA`]: metadata({ 'License-File': 'LICENSE' }),
      [`${DIST_INFO}/licenses/LICENSE`]: '',
    }),
    'in-an-sdist': {
      content: sdist({ 'PKG-INFO': metadata({ 'License-File': 'LICENSE' }), LICENSE: '' }),
      fileName: SDIST_NAME,
    },
    'before-2.4': wheelWith({
      'Metadata-Version': '2.3',
      'License-Expression': undefined,
      License: 'MIT',
      'License-File': 'LICENSE',
    }),
  },
});

testRule('python/no-description', {
  fileName: WHEEL_NAME,
  finds: {
    none: wheelWith({}, ''),
    unknown: wheelWith({ Description: 'UNKNOWN' }, '\n'),
  },
  spares: {
    'as-a-header': wheelWith({ Description: 'A demo' }, ''),
  },
});

testRule('python/no-license', {
  fileName: WHEEL_NAME,
  finds: {
    none: wheelWith(UNLICENSED),
  },
  spares: {
    classifier: wheelWith({ ...UNLICENSED, Classifier: 'License :: OSI Approved' }),
    file: wheel({ [`${DIST_INFO}/METADATA`]: metadata(UNLICENSED), [`${DIST_INFO}/COPYING`]: '' }),
  },
});

testValues('python/missing-license-file', 'metadata versions', {
  build: (version) => wheelWith({ 'Metadata-Version': version, 'License-File': 'LICENSE' }),
  finds: ['2.4', '2.5'],
  spares: ['2.3', '1.4'],
});

testValues('python/no-description', 'what follows the headers', {
  build: ([fields, body]) => wheelWith(fields, body),
  finds: [
    [{}, ' \n\n'],
    [{ Description: 'UNKNOWN' }, ''],
  ],
  spares: [
    [{}, '\n\nKey: a'],
    [{ Description: '\n  a' }, ''],
  ],
});

testValues('python/no-license', 'fields and files', {
  build: ([fields, path = 'a']) =>
    wheel({ [`${DIST_INFO}/METADATA`]: metadata({ 'License-Expression': undefined, ...fields }), [path]: '' }),
  finds: [[{ License: 'UNKNOWN' }], [{ Classifier: 'Topic :: License ::' }], [{}, 'demo/LICENSE']],
  spares: [
    [{ License: 'MIT' }],
    [{ 'License-File': 'a' }],
    [{ Classifier: 'Topic :: a\nClassifier: License :: MIT' }],
    [{}, `${DIST_INFO}/LICENCE.txt`],
    [{}, 'COPYING'],
  ],
});

const inRst = (text: string) => wheelWith({ 'Description-Content-Type': 'text/x-rst' }, text);

testRule('python/description-markup', {
  fileName: WHEEL_NAME,
  finds: { 'sphinx-role': inRst('Call :func:`run`.\n') },
  spares: { markdown: wheelWith({}, 'Call :func:`run`.\n') },
});

testValues('python/description-markup', 'descriptions', {
  build: inRst,
  finds: ['.. toctree::\n\n   usage\n', '.. raw:: html\n\n   <b>A</b>\n', 'A long title\n====\n\nText.\n'],
  spares: [
    'Title\n=====\n\nCall :code:`run`.\n',
    'Write::\n\n   :func:`run`\n',
    'Write ``:func:`run` ``.\n',
    '.. note:: A note.\n',
  ],
});

testRule('python/no-content-type', {
  fileName: WHEEL_NAME,
  finds: { unset: wheelWith({ 'Description-Content-Type': undefined }) },
  spares: { plain: wheelWith({ 'Description-Content-Type': 'text/plain' }) },
});
