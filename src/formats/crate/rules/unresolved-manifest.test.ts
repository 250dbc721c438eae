import { CARGO, crate } from '../../../../test/samples/crate.js';
import { testRule, testValues } from '../../../../test/support/rules.js';

testRule('crate/unresolved-manifest', {
  finds: {
    'field.crate': crate(`${CARGO}edition.workspace = true\n`),
    'lints.crate': crate(`${CARGO}[lints]\nworkspace = true\n`),
    'dependency.crate': crate(`${CARGO}[dev-dependencies]\nrand = { workspace = true }\n`),
    'patch.crate': crate(`${CARGO}[patch.crates-io]\n`),
  },
  spares: {
    'original.crate': crate(`${CARGO}[package.metadata]\nworkspace = true\n`, {
      'Cargo.toml.orig': 'version.workspace = true',
    }),
  },
});

testValues('crate/unresolved-manifest', 'tables', {
  build: (toml) => crate(CARGO + toml),
  finds: ['[lints]\nworkspace = true', '[dependencies]\na.workspace = true'],
  spares: ['[package.metadata]\nworkspace = true', '[lints]\nworkspace = false'],
});
