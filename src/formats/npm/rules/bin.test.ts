import { CJS, npmPackage } from '../../../../test/samples/npm.js';
import { testRule } from '../../../../test/support/rules.js';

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
