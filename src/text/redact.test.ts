import { expect, test } from 'vitest';
import { FAKE } from '../../test/samples/archives.js';
import { redact } from './redact.js';

test.each([
  [`a ${FAKE.token} b%3D${FAKE.token.replace('npm', 'gho')}`, 'a [redacted] b%3D[redacted]'],
  ['https://name@host/a@b', 'https://[redacted]@host/a@b'],
  ['https://name:p@ss@host', 'https://[redacted]@host'],
  ['"https://host","a@b"', '"https://host","a@b"'],
  [`${'AKIA'}FAKE234FAKE234FA:${'FAKE/k1+qz'.repeat(4)}`, '[redacted]:[redacted]'],
  [FAKE.key, `${FAKE.key.split('\n')[0]}\n[redacted]\n-----END PRIVATE KEY-----\n`],
  ['sha512-0123456789abcdef0123', 'sha512-0123456789abcdef0123'],
])('redacts text %#', (text, redacted) => expect(redact(text)).toBe(redacted));
