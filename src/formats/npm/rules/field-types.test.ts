import { npmPackage } from '../../../../test/samples/npm.js';
import { testRule, testValues } from '../../../../test/support/rules.js';

testRule('npm/field-type', {
  finds: {
    'module.tgz': npmPackage({ module: 1 }),
    'dependencies.tgz': npmPackage({ dependencies: 'a' }),
  },
  spares: {
    'false-and-null.tgz': npmPackage({ main: false, browser: false, types: null }),
  },
});

testRule('npm/repository', {
  finds: {
    'prose.tgz': npmPackage({ repository: 'not a url' }),
    'no-url.tgz': npmPackage({ repository: { type: 'git' } }),
  },
  spares: {
    'shorthand.tgz': npmPackage({ repository: 'demo/demo' }),
    'url.tgz': npmPackage({ repository: { url: 'git+https://example.com/demo.git' } }),
  },
});

testValues('npm/field-type', 'fields', {
  build: (fields) => npmPackage(fields),
  finds: [
    'main',
    'types',
    'typings',
    'unpkg',
    'jsdelivr',
    'browser',
    'bin',
    'imports',
    'dependencies',
    'repository',
  ].map((field) => ({ [field]: 1 })),
  spares: [
    { main: false, browser: false, module: null },
    { module: 'a', types: 'a', typings: 'a', unpkg: 'a', jsdelivr: 'a', browser: 'a', bin: 'a', repository: 'a' },
    { browser: {}, bin: {}, imports: {}, dependencies: {}, repository: {} },
  ],
});

testValues('npm/repository', 'addresses', {
  build: (repository) => npmPackage({ repository }),
  finds: [
    'demo',
    'a/b/c',
    'see https://example.com/a',
    'https://example.com/a b',
    'ftp://example.com/a',
    'other:a/b',
    { type: 'git' },
    { url: 'demo' },
  ],
  spares: [
    'acme/demo',
    'acme/demo#main',
    'github:acme/demo',
    'gist:123abc',
    'http://example.com/a',
    'git+ssh://git@example.com/a.git',
    'git@example.com:acme/demo.git',
    { url: 'git://example.com/a' },
  ],
});
