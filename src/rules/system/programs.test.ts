import { deb, SCRIPT } from '../../../test/samples/deb.js';
import { ELF_MACHINE, elf } from '../../../test/samples/native.js';
import { rpm } from '../../../test/samples/rpm.js';
import { testRule } from '../../../test/support/rules.js';

const program = (machine: number) => ({ data: elf(machine), mode: 0o755 });
const [X64, ARM64] = [program(ELF_MACHINE.x64), program(ELF_MACHINE.arm64)];
const AMD64 = { Architecture: 'amd64' };

testRule('system/wrong-processor', {
  finds: {
    'command.deb': deb(AMD64, { 'usr/bin/demo': ARM64 }),
    'command.rpm': rpm({ 'usr/bin/demo': X64 }, { tags: { 1022: 'aarch64' } }),
    'elsewhere.deb': deb(AMD64, { 'opt/My App/demo': ARM64 }),
    'x86.deb': deb(AMD64, { 'usr/bin/demo': program(3) }),
  },
  spares: {
    'some-match.deb': deb(AMD64, { 'usr/bin/demo': X64, 'usr/bin/demo-arm': ARM64 }),
    'unknown-architecture.deb': deb({ Architecture: 'sparc64' }, { 'usr/bin/demo': X64 }),
  },
});

testRule('system/native-for-all', {
  finds: { 'all.deb': deb({}, { 'usr/bin/demo': X64 }), 'noarch.rpm': rpm({ 'opt/demo/bin/demo': X64 }) },
  spares: { 'firmware.deb': deb({}, { 'usr/share/demo/firmware': X64 }) },
});

testRule('system/not-executable', {
  finds: {
    'command.deb': deb({}, { 'usr/bin/demo': SCRIPT.data }),
    'opt.rpm': rpm({ 'opt/demo/bin/demo': SCRIPT.data }),
  },
  spares: {
    'no-commands.deb': deb({}, { 'opt/demo/bin/demo.bat': '', 'usr/lib/demo/bin/a.js': SCRIPT.data }),
    'source.rpm': rpm({ 'bin/demo': SCRIPT.data }, { tags: { 1044: undefined, 1106: { int32: [1] } } }),
  },
});

testRule('system/crlf-script', {
  finds: { 'crlf.deb': deb({}, { 'usr/bin/demo': { ...SCRIPT, data: '#!/bin/sh\r\n' } }) },
  spares: { 'later-line.deb': deb({}, { 'usr/bin/demo': { ...SCRIPT, data: '#!/bin/sh\n# a\r\n' } }) },
});
