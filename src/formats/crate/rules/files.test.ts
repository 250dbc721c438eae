import { noise } from '../../../../test/samples/archives.js';
import { CARGO, crate } from '../../../../test/samples/crate.js';
import { testRule, testValues } from '../../../../test/support/rules.js';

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

testValues('crate/missing-target', 'the only source file', {
  build: (path) => crate(CARGO, { 'src/lib.rs': undefined, [path]: '' }),
  finds: ['a/src/lib.rs', 'src/lib.rs.in', 'src/main.rs.in'],
  spares: ['src/main.rs', 'src/bin/a.rs'],
});

testValues('crate/missing-target', 'declared targets', {
  build: (toml) => crate(CARGO + toml, { 'src/lib.rs': undefined, 'a.rs': '' }),
  finds: [
    '[lib]\npath = "A.rs"',
    '[lib]\npath = "../a.rs"',
    '[[bin]]\npath = "a.rs"\n[[bin]]\npath = "b.rs"',
    'build = true\n[lib]\npath = "a.rs"',
  ],
  spares: ['[[bin]]\npath = "src/../a.rs"', 'build = false\n[lib]\npath = "a.rs"'],
});

testValues('crate/missing-file', 'fields', {
  build: (toml) => crate(CARGO + toml),
  finds: ['readme = true', 'license-file = "COPYING"'],
  spares: ['readme = false', 'license-file = true'],
});

testRule('crate/link-text', {
  finds: { 'license.crate': crate(CARGO, { 'LICENSE-MIT': '../LICENSE-MIT' }) },
  spares: { 'sentence.crate': crate(CARGO, { 'README.md': '../README.md has the details.' }) },
});

testRule('crate/test-data', {
  finds: { 'large.crate': () => crate(CARGO, { 'tests/a.bin': noise(1_150_000) }) },
  spares: { 'table.crate': () => crate(CARGO, { 'src/a.bin': noise(1_150_000) }) },
});
