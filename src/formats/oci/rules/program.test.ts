import { patched } from '../../../../scripts/fixtures/files.js';
import { SCRIPT } from '../../../../test/samples/deb.js';
import { ELF_MACHINE, elf, MACH_O_CPU, machO } from '../../../../test/samples/native.js';
import { APP_LAYER, BASE_LAYER, image, imageWith } from '../../../../test/samples/oci.js';
import { testRule } from '../../../../test/support/rules.js';

const starting = (settings, ...layers) => image({ layers: [BASE_LAYER, APP_LAYER, ...layers], settings });
const withStart = (data, mode = 0o755) => imageWith({ 'app/start.sh': { data, mode } });
const withProgram = (data) => starting({ Cmd: ['/app/demo'] }, { 'app/demo': { data, mode: 0o755 } });
const LOADER = '/lib64/ld-linux-x86-64.so.2';
/** The loader's path lies at byte 200. */
const DYNAMIC = patched(patched(elf(ELF_MACHINE.x64, 'pie'), 72, 200), 200, ...Buffer.from(LOADER));

testRule('oci/cannot-start', {
  finds: {
    'mode.tar': withStart(SCRIPT.data, 0o644),
    'crlf.tar': withStart('#!/bin/sh\r\n'),
    'folder.tar': starting({ Entrypoint: ['/app'] }),
    'on-the-path.tar': starting({ Cmd: ['demo'] }, { 'bin/demo': SCRIPT.data }),
  },
  spares: {
    'mended-later.tar': imageWith({ 'app/start.sh': SCRIPT.data }, APP_LAYER),
    'argument.tar': starting({ Entrypoint: ['sh'], Cmd: ['/a.sh'] }, { 'a.sh': SCRIPT.data }),
    'later-on-the-path.tar': starting({ Cmd: ['start.sh'], Env: ['PATH=/opt:/app'] }, { 'opt/start.sh': '' }),
    'windows.tar': image({ layers: [{ a: '' }], settings: { Cmd: ['/a'] }, config: { os: 'windows' } }),
  },
});

testRule('oci/missing-program', {
  finds: {
    'absent.tar': starting({ Entrypoint: ['/app/demo'] }),
    'deleted.tar': imageWith({ '.wh.app': '' }),
    'emptied.tar': imageWith({ 'app/other': '', 'app/.wh..wh..opq': '' }),
    'bash.tar': withStart('#!/bin/bash -e\n'),
    'env.tar': imageWith({
      'usr/bin/env': BASE_LAYER['usr/bin/sh'],
      'app/start.sh': { ...SCRIPT, data: '#!/usr/bin/env node\n' },
    }),
    'loader.tar': withProgram(DYNAMIC),
  },
  spares: {
    'no-program.tar': starting({}),
    'working-folder.tar': starting({ Entrypoint: ['./start.sh'], WorkingDir: '/app' }),
    'links.tar': starting(
      { Cmd: ['demo'] },
      {
        'usr/bin/demo': { type: '2', link: '../../../srv/run' },
        srv: { type: '2', link: '/app' },
        'app/run': { type: '1', link: 'app/start.sh' },
      },
    ),
    'emptied-and-filled.tar': imageWith({ ...APP_LAYER, 'app/.wh..wh..opq': '' }),
    'with-loader.tar': starting({ Cmd: ['/demo'] }, { demo: { data: DYNAMIC, mode: 0o755 }, [LOADER]: SCRIPT }),
  },
});

testRule('oci/wrong-processor', {
  finds: { 'arm64.tar': withProgram(elf(ELF_MACHINE.arm64)), 'macos.tar': withProgram(machO(MACH_O_CPU.x64)) },
  spares: { 'x64.tar': withProgram(elf(ELF_MACHINE.x64)), 'x86.tar': withProgram(elf(3)) },
});
