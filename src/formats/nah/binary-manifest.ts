import { isUtf8 } from 'node:buffer';
import { crc32 } from 'node:zlib';
import { formatCrc } from '../../archive/codecs/gzip.js';
import type { FaultSink } from '../../faults/fault.js';
import type { RuleInfo } from '../../faults/rule-info.js';
import { msg, quote } from '../../text/message.js';
import type { App, Located } from './model.js';

export const nahManifest: RuleInfo = {
  id: 'nah/manifest',
  class: 'schema_error',
  level: 'error',
  summary: 'A manifest field is missing, blank or of the wrong type.',
  why: 'The installer refuses the package, or the app cannot be launched.',
  example: 'nap.json:3: In nap.json, app.identity.id is missing.',
  fix: 'Correct the field.',
};

export const nahBinaryManifest: RuleInfo = {
  id: 'nah/binary-manifest',
  class: 'schema_error',
  level: 'error',
  summary: 'The binary manifest has a bad header, record, tag order or value.',
  why: 'The installer refuses the package, or passes over the record.',
  example: 'manifest.nah: Tag 20 is repeated, which it may not be.',
  fix: 'Generate the manifest again with the NAH tools.',
};

export const nahManifestCrc: RuleInfo = {
  id: 'nah/manifest-crc',
  class: 'integrity_error',
  level: 'error',
  summary: 'The binary manifest does not match its CRC-32.',
  why: 'The manifest was changed after it was written, and the installer refuses it.',
  example: 'manifest.nah: The records have CRC-32 6ef92d92; the header says 19fe1d04.',
  fix: 'Generate the manifest again with the NAH tools.',
};

export const nahManifestLimit: RuleInfo = {
  id: 'nah/manifest-limit',
  class: 'size_limit_exceeded',
  level: 'error',
  summary:
    'The binary manifest has more than 65,536 bytes, 512 records, 4,096 bytes in a value or 128 repeats of a tag.',
  why: 'The installer refuses the package.',
  example: 'manifest.nah: Tag 60 has 4097 bytes; the limit is 4096.',
  fix: 'Shorten the manifest.',
};

export const nahUnsupportedVersion: RuleInfo = {
  id: 'nah/unsupported-version',
  class: 'unsupported_version',
  level: 'error',
  summary: "The manifest's format version or schema is unknown.",
  why: 'The installer must refuse what it does not know, since it may mean something else.',
  example: 'META/nak.toml:1: schema is "nah.nak.pack.v9"; only "nah.nak.pack.v1" is known.',
  fix: 'Use format version 1, and the schema nah.nak.pack.v1 in a TOML kit manifest.',
};

/** Byte offsets in the header, and in what precedes each record's value. */
const HEADER = { version: 4, size: 8, crc: 12, bytes: 16 };
const RECORD = { tag: 0, length: 2, bytes: 4 };
const LIMIT = { bytes: 65_536, records: 512, valueBytes: 4096, repeats: 128 };
const TAG = {
  end: 0,
  schema: 1,
  id: 10,
  version: 11,
  kitId: 12,
  kitRange: 13,
  loader: 14,
  entrypoint: 20,
  argument: 21,
  environment: 30,
  libraryDirectory: 40,
  assetDirectory: 41,
  export: 42,
};
/** The tags that may be repeated, and those that may not. Any other is passed over. */
const REPEATING = [21, 30, 40, 41, 42, 50, 51];
const SINGLE = [1, 10, 11, 12, 13, 14, 20, 60, 61, 62, 63];

class ManifestError extends Error {
  constructor(
    readonly rule: RuleInfo,
    message: string,
  ) {
    super(message);
  }
}

function checkHeader(bytes: Buffer): void {
  if (bytes.length > LIMIT.bytes)
    throw new ManifestError(nahManifestLimit, 'The manifest is longer than 65,536 bytes.');
  if (bytes.length < HEADER.bytes)
    throw new ManifestError(nahBinaryManifest, `The manifest has ${bytes.length} bytes, less than its header.`);
  if (bytes.toString('latin1', 0, 4) !== 'NAHM')
    throw new ManifestError(nahBinaryManifest, 'The manifest does not start with NAHM.');
  const version = bytes.readUInt16LE(HEADER.version);
  const size = bytes.readUInt32LE(HEADER.size);
  const stated = bytes.readUInt32LE(HEADER.crc);
  const actual = crc32(bytes.subarray(HEADER.bytes));
  if (version !== 1)
    throw new ManifestError(nahUnsupportedVersion, `The manifest has format version ${version}; only 1 is known.`);
  if (size !== bytes.length)
    throw new ManifestError(
      nahBinaryManifest,
      `The header gives a total size of ${size}, but the manifest has ${bytes.length} bytes.`,
    );
  if (stated !== actual)
    throw new ManifestError(
      nahManifestCrc,
      `The records have CRC-32 ${formatCrc(actual)}; the header says ${formatCrc(stated)}.`,
    );
}

function checkValue(tag: number, value: Buffer, earlier: number): void {
  if (value.length > LIMIT.valueBytes)
    throw new ManifestError(
      nahManifestLimit,
      `Tag ${tag} has ${value.length} bytes; the limit is ${LIMIT.valueBytes}.`,
    );
  if (earlier > 0 && SINGLE.includes(tag))
    throw new ManifestError(nahBinaryManifest, `Tag ${tag} is repeated, which it may not be.`);
  if (earlier >= LIMIT.repeats)
    throw new ManifestError(nahManifestLimit, `Tag ${tag} is repeated more than ${LIMIT.repeats} times.`);
  if (tag === TAG.schema) {
    if (value.length !== 2) throw new ManifestError(nahBinaryManifest, `Tag 1 has ${value.length} bytes; expected 2.`);
    if (value.readUInt16LE() !== 1)
      throw new ManifestError(
        nahUnsupportedVersion,
        `Tag 1 gives schema version ${value.readUInt16LE()}; only 1 is known.`,
      );
  } else if ((SINGLE.includes(tag) || REPEATING.includes(tag)) && (!isUtf8(value) || value.includes(0))) {
    throw new ManifestError(nahBinaryManifest, `The value of tag ${tag} is not UTF-8 without NUL.`);
  }
}

function readRecords(bytes: Buffer): Map<number, string[]> {
  const values = new Map<number, string[]>();
  let previous = 0;
  for (let at = HEADER.bytes, count = 1; at < bytes.length; count++) {
    const start = at + RECORD.bytes;
    const end = start <= bytes.length ? start + bytes.readUInt16LE(at + RECORD.length) : start;
    if (end > bytes.length)
      throw new ManifestError(nahBinaryManifest, `The record at byte ${at} runs past the end of the manifest.`);
    const tag = bytes.readUInt16LE(at + RECORD.tag);
    const value = bytes.subarray(start, end);
    if (tag === TAG.end) {
      if (value.length > 0 || end < bytes.length)
        throw new ManifestError(nahBinaryManifest, 'The end tag has a value, or is not the last record.');
      break;
    }
    if (count > LIMIT.records)
      throw new ManifestError(nahManifestLimit, `The manifest has more than ${LIMIT.records} records.`);
    if (tag < previous)
      throw new ManifestError(nahBinaryManifest, `Tag ${tag} follows tag ${previous}; tags never decrease.`);
    const earlier = values.get(tag) ?? [];
    checkValue(tag, value, earlier.length);
    values.set(tag, [...earlier, value.toString()]);
    previous = tag;
    at = end;
  }
  return values;
}

export function readBinaryManifest(log: FaultSink, bytes: Buffer, entry: string, source: string): App | undefined {
  let values: Map<number, string[]>;
  try {
    checkHeader(bytes);
    values = readRecords(bytes);
  } catch (problem) {
    if (!(problem instanceof ManifestError)) throw problem;
    log.report(problem.rule, problem.message, { entry, blocksRules: true });
    return undefined;
  }
  const all = (name: keyof typeof TAG): Located[] =>
    (values.get(TAG[name]) ?? []).map((value) => ({
      value,
      where: () => ({ entry, pointer: [name], subject: value }),
    }));
  const one = (name: keyof typeof TAG): Located =>
    all(name)[0] ?? { value: '', where: () => ({ entry, pointer: [name] }) };

  for (const name of ['id', 'version', 'entrypoint'] as const) {
    if (one(name).value.trim() === '')
      log.report(nahManifest, `The manifest has no ${name} (tag ${TAG[name]}).`, one(name).where());
  }
  // The value is not shown: it may be a secret.
  if (all('environment').some(({ value }) => value.indexOf('=') < 1))
    log.report(nahBinaryManifest, 'An environment record (tag 30) is not KEY=VALUE.', {
      entry,
      pointer: ['environment'],
    });
  const exported = all('export').map(({ value, where }) => {
    const [id, path = ''] = value.split(':');
    if (!id || !path)
      log.report(nahBinaryManifest, msg`The export ${quote(value)} is not id:path or id:path:type.`, where());
    return { value: path, where };
  });
  return {
    generation: '1',
    source,
    id: one('id'),
    version: one('version'),
    kitId: one('kitId'),
    kitRange: one('kitRange'),
    entrypoint: one('entrypoint').value,
    loader: one('loader').value,
    paths: [...all('libraryDirectory'), ...all('assetDirectory'), ...exported],
    executables: all('entrypoint'),
  };
}
