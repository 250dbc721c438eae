import { WHEEL_NAME, wheel, wheelFile, wheelWith } from '../../../../../test/samples/python.js';
import { testRule } from '../../../../../test/support/rules.js';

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
