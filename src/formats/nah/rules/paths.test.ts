import { json } from '../../../../scripts/fixtures/files.js';
import { tgz } from '../../../../scripts/fixtures/tar.js';
import { app, binaryApp, binaryManifest } from '../../../../test/samples/nah.js';
import { testRule, testValues } from '../../../../test/support/rules.js';

testRule('nah/unsafe-path', {
  finds: {
    'id.nap': binaryApp(binaryManifest({ 10: '..' })),
    'kit-id.nap': binaryApp(binaryManifest({ 12: 'a/b' })),
    'library-folder.nap': binaryApp(binaryManifest({ 40: 'lib/../..' })),
    'entrypoint.nap': binaryApp(binaryManifest({ 20: '/bin/app' })),
  },
  spares: {
    'stays-inside.nap': binaryApp(binaryManifest({ 10: 'a..b', 40: 'lib/../share' })),
  },
});

testRule('nah/missing-executable', {
  finds: {
    'gone.nap': binaryApp(binaryManifest({ 20: 'bin/App' })),
  },
  spares: {
    'other-spelling.nap': binaryApp(binaryManifest({ 20: './bin/app' })),
  },
});

testValues('nah/unsafe-path', 'tags', {
  build: (tags) => binaryApp(binaryManifest(tags)),
  finds: [{ 10: '.' }, { 12: 'a/b' }, { 10: 'a\\b' }, { 40: '/lib' }, { 41: 'a/../..' }, { 42: 'a:../b' }],
  spares: [{ 10: '.a.' }, { 10: '...' }, { 40: 'a/../lib' }],
});

testValues('nah/unsafe-path', 'the fields of nap.json', {
  build: (fields) => app({ 'nap.json': json({ app: fields }) }),
  finds: [
    { layout: { lib_dirs: ['a', '/b'] } },
    { layout: { asset_dirs: ['/b'] } },
    { exports: [{ path: '/b' }] },
    { components: { provides: [{ entrypoint: '/b' }] } },
  ],
  spares: [{ exports: [{ id: '/b' }] }],
});

testValues('nah/unsafe-path', 'the fields of a kit', {
  fileName: 'demo.nak',
  build: ([path, fields]) => app({ [path]: json(fields) }),
  finds: [
    ['nak.json', { nak: { paths: { resource_root: '/a', lib_dirs: ['/b'] } } }],
    ['nak.json', { nak: { loader: { exec_path: '/a' } } }],
    ['META/nak.json', { paths: { resource_root: '/a' }, loaders: { a: { exec_path: '/b' } } }],
  ],
  spares: [['META/nak.json', { loaders: { a: { exec_path: 'a' } }, loader: { exec_path: '/unused' } }]],
});

const launching = (identity, mode) =>
  tgz({
    'nap.json': json({
      app: { identity: { id: 'demo', version: '1.0.0', ...identity }, execution: { entrypoint: './run' } },
    }),
    run: { mode },
  });

testRule('nah/not-executable', {
  finds: {
    'standalone.nap': launching({}, 0o644),
    'loader.nak': tgz({
      'nak.json': json({ nak: { identity: { id: 'a', version: '1.0.0' }, loader: { exec_path: 'run' } } }),
      run: '',
    }),
  },
  spares: {
    'executable.nap': launching({}, 0o755),
    'script-for-a-kit.nap': launching({ nak_id: 'node' }, 0o644),
  },
});
