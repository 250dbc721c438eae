import { CARGO, crate } from '../../../test/samples/crate.js';
import { testRule } from '../../../test/support/rules.js';

testRule('crate/manifest', {
  finds: {
    'name.crate': crate(CARGO.replace('"demo"', '"1demo"')),
    'version.crate': crate(CARGO.replace('1.0.0', '1.0')),
    'absent.crate': crate(CARGO, { 'Cargo.toml': undefined }),
    'twice.crate': { content: crate(CARGO, { 'cargo.toml': CARGO }), also: ['archive/case-collision'] },
    'no-package.crate': crate('[workspace]\n'),
  },
  spares: {
    'lower-case.crate': crate(CARGO, { 'Cargo.toml': undefined, 'cargo.toml': CARGO }),
  },
});
