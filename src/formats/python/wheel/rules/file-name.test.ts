import { digest } from '../../../../../scripts/fixtures/files.js';
import { zip } from '../../../../../scripts/fixtures/zip.js';
import {
  DIST_INFO,
  metadata,
  taggedWheel,
  WHEEL_NAME,
  wheel,
  wheelFile,
  wheelWith,
} from '../../../../../test/samples/python.js';
import { testRule, testValues } from '../../../../../test/support/rules.js';

const tagged = (tag) => wheelFile(`Wheel-Version: 1.0\nTag: ${tag}\n`);

testRule('wheel/file-name', {
  finds: {
    'demo.whl': wheel(),
    'demo-one-py3-none-any.whl': wheel(),
  },
  spares: {
    'demo-1.0.0-7-py3-none-any.whl': wheel(),
  },
});

testRule('wheel/unnormalised-name', {
  finds: {
    'Demo-1.0.0-py3-none-any.whl': { content: wheel(), also: ['wheel/dist-info-name'] },
  },
  spares: {
    'capital-in-metadata': { content: wheelWith({ Name: 'Demo' }), fileName: WHEEL_NAME },
  },
});

testRule('wheel/platform', {
  finds: {
    'demo-1.0.0-py3-none-linux_x86_64.whl': tagged('py3-none-linux_x86_64'),
  },
  spares: {
    'demo-1.0.0-py3-none-linux_armv7l.whl': tagged('py3-none-linux_armv7l'),
  },
});

const renamed = (fileName) => ({ fileName, content: wheel() });

testValues('wheel/file-name', 'names', {
  build: renamed,
  finds: [
    'a-x-py3-none-any.whl',
    'a-1-b-py3-none-any.whl',
    'a b-1-py3-none-any.whl',
    'a-1-py3-none-any.whl.whl-.whl',
    'a-1-none-any.whl',
  ],
  spares: ['a.b-1!2+c-py2.py3-none-any.whl', 'a-1-12a.b-py3-none-any.whl', 'a-1-1-py3-none-any.whl'],
});

testValues('wheel/platform', 'tags', {
  build: (tag) => renamed(`demo-1.0.0-py3-none-${tag}.whl`),
  finds: ['manylinux1_i686.linux_i686'],
  spares: ['linux_armv6l', 'linux_armv7l', 'musllinux_1_2_x86_64'],
});

testRule('wheel/unusable-tag', {
  finds: { minor: taggedWheel('py3-none-macosx_11_3_arm64'), old: taggedWheel('py3-none-macosx_10_15_arm64') },
  spares: { intel: taggedWheel('py3-none-macosx_10_15_x86_64') },
});

testRule('wheel/unlisted-platform', {
  finds: { bsd: taggedWheel('py3-none-freebsd_14_0_amd64'), 'maybe-newer': taggedWheel('py3-none-macosx_40_0_arm64') },
  spares: { musl: taggedWheel('py3-none-musllinux_1_2_riscv64') },
});

const inFolder = (folder: string) => {
  const files = {
    'demo/__init__.py': '',
    [`${folder}/METADATA`]: metadata(),
    [`${folder}/WHEEL`]: 'Wheel-Version: 1.0\nTag: py3-none-any\n',
  };
  const rows = Object.entries(files).map(([path, text]) => `${path},sha256=${digest(text, 'base64url')},\n`);
  return zip({ ...files, [`${folder}/RECORD`]: `${rows.join('')}${folder}/RECORD,,\n` });
};

testRule('wheel/dist-info-name', {
  fileName: WHEEL_NAME,
  finds: { 'upper-case': inFolder('Demo-1.0.0.dist-info') },
  spares: { exact: inFolder(DIST_INFO) },
});
