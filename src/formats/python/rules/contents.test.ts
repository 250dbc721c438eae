import { SDIST_NAME, sdist, wheel } from '../../../../test/samples/python.js';
import { turningOn } from '../../../../test/support/fixtures.js';
import { testRule, testValues } from '../../../../test/support/rules.js';
import { numbered } from '../../../../test/support/samples.js';

const withFiles = (count) => sdist(numbered(count - 3, (index) => [`f${index}`, '']));

testRule('python/large', {
  fileName: SDIST_NAME,
  finds: {
    files: withFiles(2001),
  },
  spares: {
    'at-the-limit': withFiles(2000),
  },
});

testRule('python/debug-symbols', {
  fileName: SDIST_NAME,
  ...turningOn('python/debug-symbols'),
  finds: {
    dwarf: sdist({ 'a.so': '\0.debug_info\0' }),
  },
  spares: {
    stripped: sdist({ 'a.so': '\0.text\0', 'a.txt': '\0.debug_info\0' }),
  },
});

testRule('python/project-files', {
  fileName: SDIST_NAME,
  ...turningOn('python/project-files'),
  finds: {
    travis: sdist({ '.travis.yml': '' }),
  },
  spares: {
    data: sdist({ 'travis.yml': '' }),
  },
});

testRule('python/mixed-extensions', {
  fileName: SDIST_NAME,
  ...turningOn('python/mixed-extensions'),
  finds: {
    yaml: sdist({ 'a.yml': '', 'b.yaml': '' }),
  },
  spares: {
    'one-spelling': sdist({ 'a.yml': '', 'b.yml': '' }),
  },
});

testRule('python/awkward-path', {
  fileName: SDIST_NAME,
  ...turningOn('python/awkward-path'),
  finds: {
    space: sdist({ 'a b': '' }),
    accent: sdist({ é: '' }),
  },
  spares: {
    dashes: sdist({ 'a-b_c': '' }),
  },
});

const holding = (...paths) => wheel(Object.fromEntries(paths.map((path) => [path, ''])));

testValues('python/project-files', 'paths', {
  ...turningOn('python/project-files'),
  build: holding,
  finds: [
    '.github/a',
    'a/.gitignore',
    'appveyor.yml',
    'azure-pipelines.yml',
    'codecov.yml',
    '.readthedocs.yml',
    '.readthedocs.yaml',
  ],
  spares: ['a.gitignore', '.gitignore.in', 'github/a'],
});

testValues('python/mixed-extensions', 'pairs', {
  ...turningOn('python/mixed-extensions'),
  build: (pair) => holding(...pair.split(' ').map((extension) => `a.b.${extension}`)),
  finds: ['jpg jpeg', 'htm html', 'cc cpp', 'tif tiff', 'jsonl ndjson'],
  spares: ['jpg html'],
});

testValues('python/awkward-path', 'paths', {
  ...turningOn('python/awkward-path'),
  build: holding,
  finds: ['é'],
  spares: ['a-b'],
});

testValues('python/debug-symbols', 'libraries', {
  ...turningOn('python/debug-symbols'),
  build: ([path, text]) => wheel({ [path]: text }),
  finds: ['a.so.10.2', 'a.pyd', 'a.dylib', 'a.dll'].map((path) => [path, 'some code, and then __debug_info\0']),
  spares: [
    ['a.so.txt', '.debug_info\0'],
    ['a.so', '.debug_infos'],
  ],
});

testValues('python/large', 'the number of files', {
  build: (count) => wheel(numbered(count - 4, (index) => [`demo/a${index}`, ''])),
  finds: [2001],
  spares: [2000],
});
