import { tgz } from '../../../../scripts/fixtures/tar.js';
import { symlink } from '../../../../test/samples/archives.js';
import { CARGO, crate, crateFiles } from '../../../../test/samples/crate.js';
import { testRule, testValues } from '../../../../test/support/rules.js';

testRule('crate/outside-root', {
  finds: {
    'other-folder.crate': tgz({ ...crateFiles(CARGO), 'other/a': '' }),
  },
  spares: {
    'root-entry.crate': tgz({ 'demo-1.0.0/': '', ...crateFiles(CARGO) }),
  },
});

testRule('crate/entry-type', {
  finds: {
    'link.crate': crate(CARGO, { link: symlink('src') }),
    'name.crate': crate(CARGO, { a: { name: Buffer.from('demo-1.0.0/\xff', 'latin1') } }),
  },
  spares: {
    'accents.crate': crate(CARGO, { é: '' }),
  },
});

testRule('crate/build-output', {
  finds: {
    'target.crate': crate(CARGO, { 'target/debug/a': '' }),
  },
  spares: {
    'module.crate': crate(CARGO, { 'src/target/mod.rs': '' }),
  },
});

testValues('crate/build-output', 'paths', {
  build: (path) => crate(CARGO, { [path]: '' }),
  finds: ['target/a'],
  spares: ['src/target/a', 'targets/a'],
});

testRule('crate/unreadable-file', {
  finds: { 'owner-only.crate': crate(CARGO, { 'src/lib.rs': { data: '', mode: 0o600 } }) },
  spares: { 'read-only.crate': crate(CARGO, { 'src/lib.rs': { data: '', mode: 0o444 } }) },
});
