import { CARGO, crate } from '../../../../test/samples/crate.js';
import { testRule } from '../../../../test/support/rules.js';

const withFeatures = (features: string) =>
  crate(`${CARGO}[features]\n${features}\n[dependencies.rand]\nversion = "1"\noptional = true\n`);
const TOOL = '[[bin]]\nname = "tool"\npath = "src/tool.rs"\n';

testRule('crate/feature', {
  finds: { 'feature.crate': withFeatures('a = ["gone"]'), 'dependency.crate': withFeatures('a = ["dep:gone"]') },
  spares: { 'sound.crate': withFeatures('a = ["b", "rand", "rand?/std"]\nb = []') },
});

testRule('crate/dropped-target', {
  finds: {
    'program.crate': crate(CARGO, { 'Cargo.toml.orig': CARGO + TOOL }),
    'build-script.crate': crate(`${CARGO}build = false\n`, { 'Cargo.toml.orig': `${CARGO}build = "make.rs"\n` }),
  },
  spares: { 'kept.crate': crate(CARGO + TOOL, { 'Cargo.toml.orig': CARGO + TOOL, 'src/tool.rs': '' }) },
});
