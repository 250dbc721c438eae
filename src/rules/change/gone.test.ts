import { CARGO, crate } from '../../../test/samples/crate.js';
import { jar, LIBRARY, MAIN_SECTION } from '../../../test/samples/jar.js';
import { npmPackage } from '../../../test/samples/npm.js';
import { WHEEL_NAME, wheelWithScripts } from '../../../test/samples/python.js';
import { npmSince, since } from '../../../test/samples/releases.js';
import { vsix } from '../../../test/samples/vsix.js';
import { testRule } from '../../../test/support/rules.js';

const SCRIPT = '#!/usr/bin/env node\n';
const CLI_FILE = { 'cli.js': { data: SCRIPT, mode: 0o755 } };
const crateSince = (earlier: string, now: string, files = {}) =>
  since(crate(CARGO + earlier, files), crate(CARGO + now), 'demo.crate');
const wheelSince = (earlier: string, now: string) =>
  since(wheelWithScripts(earlier), wheelWithScripts(now), WHEEL_NAME);

testRule('change/command-gone', {
  finds: {
    npm: npmSince([{ bin: 'cli.js' }, CLI_FILE], [{}, CLI_FILE]),
    wheel: wheelSince('[console_scripts]\ndemo = demo:main\n', '[console_scripts]\ndemo2 = demo:main\n'),
    crate: crateSince('', '', { 'src/bin/tool.rs': '' }),
    jar: since(jar(MAIN_SECTION), jar(LIBRARY), 'demo.jar'),
    vsix: since(vsix({ contributes: { commands: [{ command: 'demo.run', title: 'Run' }] } }), vsix(), 'demo.vsix'),
  },
  spares: {
    'other-spelling': npmSince([{ bin: 'cli.js' }, CLI_FILE], [{ bin: { demo: './cli.js' } }, CLI_FILE]),
    'other-file': npmSince([{ bin: 'old.js' }, { 'old.js': SCRIPT }], [{ bin: 'cli.js' }, CLI_FILE]),
    'unread-manifest': {
      ...since(npmPackage({ bin: 'cli.js' }, CLI_FILE), npmPackage({}, { 'package.json': '{' })),
      also: ['manifest/syntax'],
    },
  },
});

testRule('change/entry-point-gone', {
  finds: {
    'plug-in': wheelSince('[pytest11]\ndemo = demo\n', ''),
    service: since(jar(LIBRARY, { 'META-INF/services/b.Api': 'a.Main\n' }), jar(LIBRARY), 'demo.jar'),
  },
  spares: { 'other-target': wheelSince('[pytest11]\ndemo = demo\n', '[pytest11]\ndemo = demo:main\n') },
});

const OPTIONAL = '[dependencies]\nrand = { version = "1", optional = true }\n';

testRule('change/feature-gone', {
  finds: {
    declared: crateSince('[features]\nstd = []\n', ''),
    'optional-dependency': crateSince(OPTIONAL, `${OPTIONAL}[features]\nrandom = ["dep:rand"]\n`),
  },
  spares: {
    'made-explicit': crateSince(OPTIONAL, `${OPTIONAL}[features]\nrand = ["dep:rand"]\n`),
    unstable: crateSince('[features]\n_test = []\nunstable-api = []\ndefault = []\n', ''),
  },
});
