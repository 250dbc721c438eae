import { WHEEL_NAME, wheel, wheelFile, wheelWith } from '../../../../../test/samples/python.js';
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
    'Demo-1.0.0-py3-none-any.whl': wheel(),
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
