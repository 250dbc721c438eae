import { SDIST_NAME, sdist } from '../../../../test/samples/python.js';
import { turningOn } from '../../../../test/support/fixtures.js';
import { testRule } from '../../../../test/support/rules.js';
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
