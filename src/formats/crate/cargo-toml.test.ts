import { tgz } from '../../../scripts/fixtures/tar.js';
import { CARGO, crate } from '../../../test/samples/crate.js';
import { testRule, testValues } from '../../../test/support/rules.js';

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

testValues('crate/manifest', 'names', {
  build: (name) => crate(CARGO.replace('demo', name)),
  finds: ['', '_a', 'a.b', 'a'.repeat(65)],
  spares: ['A', 'a-b_1', 'a'.repeat(64)],
});

testValues('crate/manifest', 'spellings of the file', {
  build: (paths) => tgz(Object.fromEntries(paths.map((path) => [path, CARGO]))),
  finds: [['Cargo.toml'], ['a/CARGO.TOML'], ['a/Cargo.toml', 'a/cargo.toml']],
  spares: [['a/cargo.toml'], ['a/Cargo.toml', 'a/b/Cargo.toml']],
});
