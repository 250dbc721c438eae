import { npmPackage } from '../../../../test/samples/npm.js';
import { testRule } from '../../../../test/support/rules.js';

const GYP =
  "{\n  'targets': [{\n    'sources': [\n      'src/a.cc',\n      # 'old.cc',\n      '<(dir)/b.cc',\n    ],\n    'conditions': [['OS==\"win\"', { 'sources': ['win.cc'] }]],\n  }],\n}\n";
const building = (install, files) => npmPackage({ scripts: { install } }, files);

testRule('npm/addon-sources', {
  finds: {
    'no-gyp-file.tgz': building('node-gyp rebuild'),
    'fallback.tgz': building('prebuild-install || node-gyp rebuild'),
    'no-source.tgz': building(undefined, { 'binding.gyp': GYP }),
  },
  spares: {
    'packed.tgz': building('node-gyp rebuild', { 'binding.gyp': GYP, 'src/a.cc': '' }),
    'prebuilt.tgz': building('node-gyp-build', { 'binding.gyp': GYP }),
    'fetched-first.tgz': building('node index.js && node-gyp rebuild', { 'binding.gyp': GYP }),
    'other-folder.tgz': building('node-gyp rebuild --directory=addon'),
  },
});
