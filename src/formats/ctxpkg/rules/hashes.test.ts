import { zstd } from '../../../../scripts/fixtures/compressors.js';
import { bytesOf, digest, joined } from '../../../../scripts/fixtures/files.js';
import { asJson, asZip, CONTENT, contextManifest, skills } from '../../../../test/samples/ctxpkg.js';
import { testRule, testValues } from '../../../../test/support/rules.js';

const wrong = (field, value) =>
  asJson(CONTENT, { integrity: { ...contextManifest(CONTENT).integrity, [field]: value } });

testRule('ctxpkg/content-hash', {
  finds: {
    'package-hash.ctxpkg': wrong('sha256', digest('')),
    'content-hash.ctxpkg': wrong('content_hash', digest('')),
    'byte-size.ctxpkg': wrong('byte_size', 1),
  },
  spares: {
    'pretty-printed.ctxpkg': asJson(CONTENT),
  },
});

testRule('ctxpkg/content-not-compact', {
  finds: {
    'final-newline.ctxpkgz': asZip(contextManifest(`${CONTENT}\n`), { 'content.json': `${CONTENT}\n` }),
  },
  spares: {
    'spaces-in-strings.ctxpkgz': asZip(contextManifest(CONTENT), {}),
  },
});

testRule('ctxpkg/document-hash', {
  finds: {
    'other-text.ctxpkg': skills('SKILL.md', zstd('# Other')),
    'not-zstd.ctxpkg': skills('SKILL.md', bytesOf('# Skill')),
    'trailing-data.ctxpkg': skills('SKILL.md', joined(zstd('# Skill'), 'more')),
  },
  spares: {
    'two-frames.ctxpkg': skills('SKILL.md', joined(zstd('# Sk'), zstd('ill'))),
  },
});

testValues('ctxpkg/document-hash', 'bodies', {
  build: (hex) => skills('SKILL.md', Buffer.from(hex, 'hex')),
  finds: ['', '00', `${zstd('# Skill').toString('hex')}00`],
  spares: [joined(zstd('# Sk'), zstd('ill')).toString('hex')],
});
