import type { Data, Files } from '../../../scripts/fixtures/files.js';
import { tar, tgz } from '../../../scripts/fixtures/tar.js';
import { ELF_MACHINE, elf } from '../../../test/samples/native.js';
import { WHEEL_NAME, wheel } from '../../../test/samples/python.js';
import { npmSince, since } from '../../../test/samples/releases.js';
import { testRule } from '../../../test/support/rules.js';

const without = (files: Files) => npmSince([{}, files], [{}]);

testRule('change/file-kind-gone', {
  finds: {
    'style-sheets': without({ 'a.css': '', 'b.css': '' }),
    'py-typed': since(wheel({ 'demo/py.typed': '' }), wheel(), WHEEL_NAME),
    templates: since(wheel({ 'demo/templates/page.html': '' }), wheel(), WHEEL_NAME),
    library: since(tgz({ a: '', 'lib/libz.so.1': '' }), tgz({ a: '' })),
    licence: without({ 'LICENSE.md': '' }),
  },
  spares: {
    'one-of-two': npmSince([{}, { 'a.css': '', 'b.css': '' }], [{}, { 'b.css': '' }]),
    compiled: npmSince([{}, { 'a.scss': '' }], [{}, { 'a.css': '' }]),
    'of-the-docs': without({ 'docs/index.html': '', 'coverage/base.css': '' }),
    'named-like-a-licence': without({ 'license.js': '', 'licenser.md': '' }),
  },
});

const losing = (path: string, data: Data) =>
  since(tar({ [path]: { data, mode: 0o755 } }), tar({ [path]: data }), 'demo.tar');
const SCRIPT = '#!/usr/bin/env node\n';

testRule('change/execute-bit-lost', {
  finds: {
    'shell-script': losing('bin/run.sh', 'echo\n'),
    'by-its-first-line': losing('tools/run.py', '#!/usr/bin/env python\n'),
    program: losing('a/b/tool', elf(ELF_MACHINE.x64)),
  },
  spares: {
    text: losing('LICENSE', 'MIT'),
    library: losing('libz.so', elf(ELF_MACHINE.x64, 'library')),
    'of-the-tests': losing('test/run.sh', 'echo\n'),
    'set-by-npm': npmSince(
      [{ bin: 'cli.js' }, { 'cli.js': { data: SCRIPT, mode: 0o755 } }],
      [{ bin: './cli.js' }, { 'cli.js': SCRIPT }],
    ),
  },
});
