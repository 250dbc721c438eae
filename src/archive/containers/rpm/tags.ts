/** The tags of the main header. */
export const TAG = {
  name: 1000,
  version: 1001,
  release: 1002,
  epoch: 1003,
  summary: 1004,
  license: 1014,
  os: 1021,
  arch: 1022,
  wholePaths: 1027,
  fileSizes: 1028,
  fileModes: 1030,
  fileTimes: 1034,
  fileDigests: 1035,
  fileLinkTargets: 1036,
  fileFlags: 1037,
  fileOwners: 1039,
  fileGroups: 1040,
  sourceRpm: 1044,
  requireFlags: 1048,
  requireNames: 1049,
  requireVersions: 1050,
  fileDevices: 1095,
  fileInodes: 1096,
  isSource: 1106,
  folderIndexes: 1116,
  baseNames: 1117,
  folderNames: 1118,
  compressor: 1125,
  longFileSizes: 5008,
  fileDigestAlgorithm: 5011,
} as const;

export interface DigestTag {
  tag: number;
  /** As Node.js names it. */
  algorithm: string;
  label: string;
}

const SHA256 = { algorithm: 'sha256', label: 'SHA-256' };
const SHA512 = { algorithm: 'sha512', label: 'SHA-512' };
const SHA3 = { algorithm: 'sha3-256', label: 'SHA3-256' };

/** In the signature header, over the main header. */
export const HEADER_DIGESTS: readonly DigestTag[] = [
  { tag: 273, ...SHA256 },
  { tag: 279, ...SHA3 },
  { tag: 269, algorithm: 'sha1', label: 'SHA-1' },
];

/** In the signature header, over the main header and the stored payload. */
export const MD5_OF_BOTH: DigestTag = { tag: 1004, algorithm: 'md5', label: 'MD5' };

/** In the main header, over the stored payload. */
export const PAYLOAD_DIGESTS: readonly DigestTag[] = [
  { tag: 5092, ...SHA256 },
  { tag: 5121, ...SHA512 },
  { tag: 5123, ...SHA3 },
];

/** In the main header, over the payload before compression. */
export const UNPACKED_PAYLOAD_DIGESTS: readonly DigestTag[] = [
  { tag: 5097, ...SHA256 },
  { tag: 5122, ...SHA512 },
  { tag: 5124, ...SHA3 },
];

/** By OpenPGP's numbers. */
export const FILE_DIGEST_ALGORITHMS: Readonly<Record<number, string>> = {
  1: 'md5',
  2: 'sha1',
  8: 'sha256',
  9: 'sha384',
  10: 'sha512',
  11: 'sha224',
  12: 'sha3-256',
  14: 'sha3-512',
};
