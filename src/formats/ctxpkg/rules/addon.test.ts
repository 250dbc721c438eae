import { asJson } from '../../../../test/samples/ctxpkg.js';
import { testRule, testValues } from '../../../../test/support/rules.js';

const HEAD = '[addon]\nname = "demo"\nversion = "1.0.0"\n';
const SOUND = `${HEAD}[mcp]\ncommand = "demo"`;
const addon = (toml, fields) =>
  asJson(JSON.stringify({ addon: { manifest_toml: toml } }), { kind: 'addon', ...fields });

testRule('ctxpkg/addon', {
  finds: {
    'not-toml.ctxpkg': addon('not toml'),
    'other-name.ctxpkg': addon(SOUND.replace('demo', 'other')),
    'other-version.ctxpkg': addon(SOUND.replace('1.0.0', '1.0.1')),
    'no-endpoint.ctxpkg': addon(HEAD),
    'http-without-url.ctxpkg': addon(`${SOUND}\ntransport = "http"`),
  },
  spares: {
    'command.ctxpkg': addon(SOUND),
    'http.ctxpkg': addon(`${HEAD}[mcp]\ntransport = "http"\nurl = "https://example.com"`),
  },
});

testValues('ctxpkg/addon', 'names', {
  build: (name) => addon(SOUND.replace('demo', name.replace('@scope/', '')), { name }),
  finds: ['Demo', 'demo-', '-demo', 'de.mo'],
  spares: ['@scope/demo', 'de-mo2'],
});
