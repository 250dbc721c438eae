import type { Entry } from '../../archive/entry.js';
import type { Sink } from '../../archive/visitor.js';
import type { Fact } from '../../package/facts.js';
import { bytesFact, hashFact } from '../../package/facts.js';
import type { NativeHeader } from '../../package/native-header.js';
import { NATIVE_HEADER } from '../../package/native-header.js';
import { SHEBANG } from '../../package/shebang.js';
import { MiB } from '../../text/units.js';

const OPENING_BRACE = 0x7b;
const HASHES = { sha256: hashFact(() => true), sha512: hashFact(() => true, 'sha512') };

/** `sha256:…` of a blob as it is stored, or `sha512:…` where its folder says so. */
export const BLOB_DIGEST: Fact<string> = {
  wants: () => true,
  open(entry, done): Sink {
    const algorithm = entry.path.includes('blobs/sha512/') ? 'sha512' : 'sha256';
    return HASHES[algorithm].open(entry, (hex) => done(`${algorithm}:${hex}`));
  },
};

/** Which blobs are manifests is known only at the end, so each that starts like one is held. Registries allow 4 MiB. */
export const JSON_BLOB: Fact<Buffer> = {
  ...bytesFact(({ size }) => size <= 4 * MiB),
  firstByte: OPENING_BRACE,
  budget: 32 * MiB,
};

function mayBeStarted({ mode }: Entry): boolean {
  return (mode & 0o111) !== 0;
}

export const PROGRAM_HEADER: Fact<NativeHeader> = { ...NATIVE_HEADER, wants: mayBeStarted };
export const PROGRAM_SHEBANG: Fact<string> = { ...SHEBANG, wants: mayBeStarted };
