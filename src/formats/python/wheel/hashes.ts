/** From Python's name of each hash that is strong enough for RECORD to Node's. */
export const STRONG_HASHES: ReadonlyMap<string, string> = new Map(
  Object.entries({
    sha256: 'sha256',
    sha384: 'sha384',
    sha512: 'sha512',
    sha3_256: 'sha3-256',
    sha3_384: 'sha3-384',
    sha3_512: 'sha3-512',
    blake2b: 'blake2b512',
    blake2s: 'blake2s256',
  }),
);
