import { joined } from '../../../scripts/fixtures/files.js';
import { tgz } from '../../../scripts/fixtures/tar.js';
import { asJson, CONTENT, PUBLIC_KEY } from '../../../test/samples/ctxpkg.js';
import { filepack, PAYLOAD, SOUND_MANIFEST } from '../../../test/samples/fpk.js';
import { npmPackage } from '../../../test/samples/npm.js';
import { config } from '../../../test/support/fixtures.js';
import { testRule, testSamples } from '../../../test/support/rules.js';

const UNPARSED = tgz({ 'package/package.json': '{"name": "demo"' });

testRule('check/incomplete', {
  finds: {
    'off.tgz': { content: UNPARSED, ...config('rules: { manifest/syntax: off }') },
    'lowered.tgz': { content: UNPARSED, ...config('rules: { manifest/syntax: note }'), also: ['manifest/syntax'] },
    'ignored.tgz': { content: UNPARSED, ...config('ignore: [{ rule: manifest/syntax, reason: known }]') },
    'no-manifest.tgz': { content: tgz({ 'package/a': '' }), profile: 'npm', ...config('rules: { npm/*: off }') },
  },
  spares: {
    'parsed.tgz': { content: npmPackage(), ...config('rules: { manifest/syntax: off }') },
    'the-cause-is-an-error.tgz': { content: UNPARSED, also: ['manifest/syntax'] },
  },
});

testSamples('check/past-a-lowered-fault', {
  'changed-payload.fpk': {
    content: filepack(joined('\ufeff', SOUND_MANIFEST), { ...PAYLOAD, 'apple.txt': 'x\n' }),
    ...config('rules: { manifest/encoding: off }'),
    also: ['fpk/file-hash'],
  },
  'unsigned.ctxpkg': {
    content: asJson(CONTENT).replace('"name": "demo",', '"name": "demo", "name": "demo",'),
    ...config(`trusted-keys: ["${PUBLIC_KEY}"]\nignore: [{ rule: manifest/duplicate-key, reason: harmless }]`),
    also: ['ctxpkg/untrusted'],
  },
});
