import { CARGO, crate } from '../../../../test/samples/crate.js';
import { testRule, testValues } from '../../../../test/support/rules.js';

const list = (count, length = 1) => JSON.stringify(Array(count).fill('k'.repeat(length)));

testRule('crate/upload-metadata', {
  finds: {
    'homepage.crate': crate(`${CARGO}homepage = "example.com"\n`),
    'no-description.crate': crate(CARGO.replace('A demo', '')),
    'long-description.crate': crate(CARGO.replace('A demo', 'd'.repeat(1001))),
    'no-licence.crate': crate(CARGO.replace(/license.*/, '')),
    'licence.crate': crate(CARGO.replace('MIT/', 'Mine/')),
    'keywords.crate': crate(`${CARGO}keywords = ${list(6)}\n`),
    'long-keyword.crate': crate(`${CARGO}keywords = ${list(1, 21)}\n`),
    'categories.crate': crate(`${CARGO}categories = ${list(6)}\n`),
  },
  spares: {
    'at-the-limits.crate': crate(
      `${CARGO}keywords = ${list(5, 20)}\ncategories = ${list(5)}\nrepository = "https://example.com"\n`,
    ),
  },
});

testRule('crate/upload-dependency', {
  finds: {
    'any-version.crate': crate(`${CARGO}[dependencies]\nrand = "*"\n`),
    'no-version.crate': crate(`${CARGO}[target.'cfg(unix)'.build-dependencies.cc]\npath = "../cc"\n`),
    'registry.crate': crate(`${CARGO}[dependencies]\nrand = { version = "1", registry = "own" }\n`),
  },
  spares: {
    'versioned.crate': crate(`${CARGO}[target.'cfg(unix)'.dependencies.libc]\nversion = "0.2"\n`),
  },
});

const listed = (count, make) => Array.from({ length: count }, (_, index) => make(index));
const withList = (field, count) => `${CARGO}${field} = [${listed(count, () => '"a"')}]`;
const withTable = (table, count, value) =>
  `${CARGO}[${table}]\n${listed(count, (index) => `a${index} = ${value}`).join('\n')}`;
const atLimits = (excess) => [
  CARGO.replace('A demo', '😀'.repeat(250) + 'a'.repeat(excess)),
  withList('keywords', 5 + excess),
  withList('categories', 5 + excess),
  `${CARGO}keywords = ["a", "${'a'.repeat(20 + excess)}"]`,
  withTable('dependencies', 500 + excess, '"1"'),
];

testValues('crate/upload-metadata', 'limits', {
  build: (toml) => crate(toml),
  finds: atLimits(1),
  spares: atLimits(0),
});

testValues('crate/upload-metadata', 'fields', {
  build: ([from, to]) => crate(CARGO.replace(from, to)),
  finds: [
    ['A demo', ''],
    ['name', 'keywords = ["a b"]\nname'],
    ['license', 'other'],
    ['MIT/', 'MIT, '],
    ['name', 'documentation = "see https://a"\nname'],
    ['name', 'repository = "git://a"\nname'],
  ],
  spares: [
    ['A demo', ' '],
    ['MIT/Apache-2.0', 'NOASSERTION'],
    ['license', 'license-file'],
    ['name', 'homepage = "http://a"\nrepository = "https://a"\nname'],
  ],
});

testValues('crate/upload-dependency', 'tables', {
  build: (table) => crate(`${CARGO}[${table}]\na = "*"`),
  finds: ['dev-dependencies', 'build_dependencies', "target.'cfg(unix)'.dependencies"],
  spares: ['other-dependencies', 'dependencies2', 'package.metadata.dependencies'],
});

testValues('crate/upload-dependency', 'values', {
  build: (value) => crate(`${CARGO}[dependencies]\na = ${value}`),
  finds: [
    '{ version = "*" }',
    '{ path = "../a" }',
    '{ version = "1", registry = "a" }',
    '{ version = "1", registry-index = "a" }',
  ],
  spares: ['"1.*"', '{ version = "1", path = "../a" }', '{ workspace = true }'],
});

testRule('crate/too-many-features', {
  finds: { '301.crate': crate(withTable('features', 301, '[]')) },
  spares: {
    '300.crate': crate(withTable('features', 300, '[]')),
    'not-published.crate': crate(withTable('features', 301, '[]').replace('name', 'publish = false\nname')),
  },
});
