import type { Fact } from '../../package/facts.js';
import { hashFact } from '../../package/facts.js';

export const MEMBER = {
  metadata: 'metadata.gz',
  /** The oldest gems do not compress it. */
  plainMetadata: 'metadata',
  data: 'data.tar.gz',
  checksums: 'checksums.yaml.gz',
};

/** By the names that the checksums use. */
export const DATA_HASHES: ReadonlyMap<string, Fact<string>> = new Map(
  ['SHA256', 'SHA512', 'SHA1'].map((name) => [name, hashFact(() => true, name.toLowerCase())]),
);
