import { CARGO, crate } from '../../../../test/samples/crate.js';
import { testRule, testValues } from '../../../../test/support/rules.js';

const FEATURES = `${CARGO}[features]\nextra = []\nbench = []\n`;
const compiling = (source: string, files = {}) => crate(FEATURES, { 'src/lib.rs': `${source}\n`, ...files });
const building = (script: string, files = {}) => crate(CARGO, { 'build.rs': `${script}\n`, ...files });
const READS_VENDOR = 'let path = Path::new(env!("CARGO_MANIFEST_DIR")).join("vendor/a.c");';

testRule('crate/missing-source', {
  finds: {
    'module.crate': compiling('mod a;'),
    'behind-a-feature.crate': compiling('mod a;', { 'src/a.rs': '#[cfg(feature = "extra")]\nmod b;\n' }),
    'outside.crate': compiling('#![doc = include_str!("../../README.md")]'),
    'letter-case.crate': compiling('const A: &str = include_str!("words.txt");', { 'src/Words.txt': '' }),
    'docs-only.crate': compiling('#[cfg(docsrs)]\nmod guide;'),
  },
  spares: {
    'nested.crate': compiling('mod a;', { 'src/a/mod.rs': 'mod b;', 'src/a/b.rs': 'mod c;', 'src/a/b/c.rs': '' }),
    'cycle.crate': compiling('#[path = "lib.rs"]\nmod again;'),
  },
});

testValues('crate/missing-source', 'sources', {
  build: compiling,
  finds: [
    'pub(crate) mod r#type;',
    'fn first() {} mod a; fn last() {}',
    'mod outer { mod inner; }',
    '#[cfg(windows)] mod a;',
    '#[cfg(not(test))] mod a;',
    '#[cfg(any(test, target_os = "macos"))] mod a;',
    '#[cfg(feature = "bench")] mod a;',
    '#[cfg(test)] fn f() {} mod a;',
    '#[cfg_attr(unix, path = "unix.rs")] mod a;',
    'cfg_if::cfg_if! { if #[cfg(test)] {} else { mod a; } }',
    'static A: &[u8] = include_bytes!(concat!(env!("CARGO_MANIFEST_DIR"), "/a.bin"));',
    'macro_rules! text { ($path:literal) => { include_str!($path).trim() }; } const A: &str = text!("a.txt");',
    `fn f<'a>(x: &'a str) -> char { '"' } mod a;`,
  ],
  spares: [
    '// mod a;',
    '/* /* nested */ mod a; */',
    'const A: &str = r#"" mod a;"#;',
    '#[cfg(test)] mod a;',
    '#![cfg(test)] mod a;',
    '#[cfg(all(unix, loom))] mod a;',
    '#[cfg(feature = "undeclared")] mod a;',
    '#[test] fn f() { include_str!("a.txt"); }',
    'include!(concat!(env!("OUT_DIR"), "/a.rs"));',
    'quote! { mod a; }',
    'macro_rules! unused { () => { mod a; }; }',
  ],
});

testRule('crate/unfollowed-source', {
  finds: {
    'open-bracket.crate': compiling('fn f() { mod a;'),
    'deep.crate': compiling(`${'('.repeat(100_000)}${')'.repeat(100_000)} mod a;`),
  },
  spares: { 'names-no-file.crate': compiling('fn f() {') },
});

testRule('crate/build-script-path', {
  finds: { 'absent.crate': building(READS_VENDOR) },
  spares: {
    'packed.crate': building(READS_VENDOR, { 'vendor/a.c': '' }),
    'looks-first.crate': building(`${READS_VENDOR} if path.exists() {}`),
  },
});
