import { jar, MAIN_SECTION } from '../../../test/samples/jar.js';
import { kit } from '../../../test/samples/nah.js';
import { npmPackage } from '../../../test/samples/npm.js';
import { SDIST_NAME, sdist, WHEEL_NAME, wheelWith } from '../../../test/samples/python.js';
import { testRule } from '../../../test/support/rules.js';

const withOther = (name, data) => ({ paths: ['.'], beside: { [name]: data } });

testRule('release/duplicate-identity', {
  fileName: 'demo-1.0.0.tgz',
  finds: {
    rivals: { content: npmPackage(), ...withOther('other/demo-1.0.0.tgz', npmPackage({}, { more: '' })) },
  },
  spares: {
    copies: { content: npmPackage(), ...withOther('copy/demo-1.0.0.tgz', npmPackage()) },
    'named-alike': {
      content: jar(MAIN_SECTION),
      fileName: 'core-1.0.jar',
      ...withOther('other/core-1.0.jar', jar(MAIN_SECTION, { more: '' })),
    },
    'wheel-and-sdist': {
      content: wheelWith({ Name: 'Demo', Version: '1.0' }),
      fileName: WHEEL_NAME,
      ...withOther(SDIST_NAME, sdist()),
    },
  },
});

testRule('release/mixed-versions', {
  fileName: 'demo-1.0.0.tgz',
  finds: {
    stale: { content: npmPackage(), ...withOther('demo-0.9.0.tgz', npmPackage({ version: '0.9.0' })) },
  },
  spares: {
    'other-project': {
      content: npmPackage(),
      ...withOther('other-0.9.0.tgz', npmPackage({ name: 'other', version: '0.9.0' })),
    },
    kits: { content: kit('1.2.0'), fileName: 'new.nak', ...withOther('old.nak', kit('1.1.0')) },
  },
});
