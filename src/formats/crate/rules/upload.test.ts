import { CARGO, crate } from '../../../../test/samples/crate.js';
import { testRule } from '../../../../test/support/rules.js';

const list = (count, length = 1) => JSON.stringify(Array(count).fill('k'.repeat(length)));

testRule('crate/upload-metadata', {
  finds: {
    'homepage.crate': crate(`${CARGO}homepage = "example.com"\n`),
    'no-description.crate': crate(CARGO.replace('A demo', ' ')),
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
