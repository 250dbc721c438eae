import { CJS, npmPackage } from '../../../../test/samples/npm.js';
import { testRule, testValues } from '../../../../test/support/rules.js';

const command = (text, name = 'cli.js') => npmPackage({ bin: { demo: name } }, { [name]: text });

testRule('npm/bin-shebang', {
  finds: {
    'none.tgz': command(CJS),
    'after-a-bom.tgz': command('\ufeff#!/usr/bin/env node\n'),
  },
  spares: {
    'program.tgz': command('\x7fELF', 'cli'),
  },
});

testRule('npm/bin-crlf', {
  finds: {
    'crlf.tgz': npmPackage({ bin: 'cli.js' }, { 'cli.js': '#!/usr/bin/node\r\n' }),
  },
  spares: {
    'later-lines.tgz': command('#!/usr/bin/env node\n\r\n'),
  },
});

testRule('npm/bin-interpreter', {
  finds: {
    'fixed-path.tgz': command('#!/usr/bin/node\n'),
    'typescript.tgz': command('', 'cli.ts'),
  },
  spares: {
    'shell.tgz': command('#! /bin/sh\n', 'cli'),
  },
});

const runningWith = (data, path = 'cli.js') => npmPackage({ bin: { demo: path } }, { [path]: data });

testValues('npm/bin-shebang', 'first lines', {
  build: runningWith,
  finds: ['', '# a', '/!', '\n#!/bin/sh'],
  spares: ['#!', '#!/usr/bin/env node'],
});

testValues('npm/bin-shebang', 'file names', {
  build: (path) => runningWith('a', path),
  finds: ['a.cjs', 'a.mjs'],
  spares: ['a', 'a.json', 'a.exe'],
});

testValues('npm/bin-interpreter', 'first lines', {
  build: runningWith,
  finds: ['#!node\n', '#!/usr/bin/environment\n', '#!/bin/bash #!/bin/sh\n'],
  spares: ['#! /usr/bin/env node\n', '#!/bin/sh\n', '#!node\r\n', 'a'],
});

testValues('npm/bin-interpreter', 'file names', {
  build: (path) => runningWith('a', path),
  finds: ['a.ts', 'a.mts'],
  spares: ['a.tsx', 'a'],
});
