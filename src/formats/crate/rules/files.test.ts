import { CARGO, crate } from '../../../../test/samples/crate.js';
import { testRule } from '../../../../test/support/rules.js';

testRule('crate/missing-target', {
  finds: {
    'no-target.crate': crate(CARGO, { 'src/lib.rs': undefined }),
    'library.crate': crate(`${CARGO}[lib]\npath = "src/Lib.rs"\n`),
    'second-program.crate': crate(`${CARGO}[[bin]]\npath = "src/lib.rs"\n[[bin]]\npath = "gone.rs"\n`),
    'build-script.crate': crate(`${CARGO}build = true\n`),
  },
  spares: {
    'tests.crate': crate(`${CARGO}build = false\n[[test]]\npath = "gone.rs"\n`),
    'declared.crate': crate(`${CARGO}[lib]\npath = "./lib.rs"\n`, { 'src/lib.rs': undefined, 'lib.rs': '' }),
  },
});

testRule('crate/missing-file', {
  finds: {
    'readme.crate': crate(`${CARGO}readme = "README.md"\n`),
    'licence.crate': crate(`${CARGO}license-file = "TERMS"\n`),
  },
  spares: {
    'no-readme.crate': crate(`${CARGO}readme = false\n`),
  },
});

testRule('crate/no-license-text', {
  finds: {
    'none.crate': crate(CARGO, { 'LICENSE-MIT': undefined }),
  },
  spares: {
    'named.crate': crate(`${CARGO}license-file = "TERMS"\n`, { 'LICENSE-MIT': undefined, TERMS: '' }),
  },
});
