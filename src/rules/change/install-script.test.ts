import { zip } from '../../../scripts/fixtures/zip.js';
import { CARGO, crate } from '../../../test/samples/crate.js';
import { npmPackage } from '../../../test/samples/npm.js';
import { nupkg } from '../../../test/samples/nupkg.js';
import { WHEEL_NAME, wheel } from '../../../test/samples/python.js';
import { npmSince, since } from '../../../test/samples/releases.js';
import { testRule } from '../../../test/support/rules.js';

const running = (scripts: object) => [{ scripts }] as [object];

testRule('change/install-script-added', {
  finds: {
    postinstall: npmSince([{}], running({ postinstall: 'node index.js' })),
    'build-script': since(crate(), crate(CARGO, { 'build.rs': '' }), 'demo.crate'),
    'path-file': since(wheel(), wheel({ 'demo.pth': 'import demo\n' }), WHEEL_NAME),
    nuget: since(nupkg(), nupkg({}, { 'tools/init.ps1': '' }), 'demo.nupkg'),
  },
  spares: {
    'not-for-users': npmSince([{}], running({ prepare: 'node index.js' })),
    edited: npmSince(running({ postinstall: 'node index.js' }), running({ postinstall: 'node index.js --quiet' })),
    'first-release': {
      content: npmPackage({ scripts: { postinstall: 'node index.js' } }),
      base: 'base',
      beside: { 'base/other.zip': zip({ a: '' }) },
    },
  },
});
