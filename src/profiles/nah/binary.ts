import { isUtf8 } from 'node:buffer';
import { crc32 } from 'node:zlib';
import { formatCrc } from '../../archive/compression/gzip.js';
import { Broken } from '../../archive/visit.js';
import type { FaultLog } from '../../model/rule.js';
import { quote } from '../../model/text.js';
import type { App, Located } from './model.js';
import { fault, flag } from './rules.js';

const HEADER_BYTES = 16;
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
const REPEATING = [21, 30, 40, 41, 42, 50, 51];
const SINGLE = [1, 10, 11, 12, 13, 14, 20, 60, 61, 62, 63];

function refuse(rule: Parameters<typeof fault>[0], message: string): Broken {
  return new Broken(fault(rule, message));
}

function checkHeader(bytes: Buffer): void {
  if (bytes.length > LIMIT.bytes) throw refuse('nah/manifest-limit', 'The manifest is longer than 65,536 bytes.');
  if (bytes.length < HEADER_BYTES)
    throw refuse('nah/binary-manifest', `The manifest has ${bytes.length} bytes, less than its header.`);
  if (bytes.toString('latin1', 0, 4) !== 'NAHM')
    throw refuse('nah/binary-manifest', 'The manifest does not start with NAHM.');
  const [version, size, stated, actual] = [
    bytes.readUInt16LE(4),
    bytes.readUInt32LE(8),
    bytes.readUInt32LE(12),
    crc32(bytes.subarray(HEADER_BYTES)),
  ];
  if (version !== 1)
    throw refuse('nah/unsupported-version', `The manifest has format version ${version}; only 1 is known.`);
  if (size !== bytes.length)
    throw refuse(
      'nah/binary-manifest',
      `The header gives a total size of ${size}, but the manifest has ${bytes.length} bytes.`,
    );
  if (stated !== actual)
    throw refuse(
      'nah/manifest-crc',
      `The records have CRC-32 ${formatCrc(actual)}; the header says ${formatCrc(stated)}.`,
    );
}

function checkValue(tag: number, value: Buffer, earlier: number): void {
  if (value.length > LIMIT.valueBytes)
    throw refuse('nah/manifest-limit', `Tag ${tag} has ${value.length} bytes; the limit is ${LIMIT.valueBytes}.`);
  if (earlier > 0 && SINGLE.includes(tag))
    throw refuse('nah/binary-manifest', `Tag ${tag} is repeated, which it may not be.`);
  if (earlier >= LIMIT.repeats)
    throw refuse('nah/manifest-limit', `Tag ${tag} is repeated more than ${LIMIT.repeats} times.`);
  if (tag === TAG.schema) {
    if (value.length !== 2) throw refuse('nah/binary-manifest', `Tag 1 has ${value.length} bytes; expected 2.`);
    if (value.readUInt16LE() !== 1)
      throw refuse('nah/unsupported-version', `Tag 1 gives schema version ${value.readUInt16LE()}; only 1 is known.`);
  } else if ((SINGLE.includes(tag) || REPEATING.includes(tag)) && (!isUtf8(value) || value.includes(0))) {
    throw refuse('nah/binary-manifest', `The value of tag ${tag} is not UTF-8 without NUL.`);
  }
}

function readRecords(bytes: Buffer): Map<number, string[]> {
  const values = new Map<number, string[]>();
  let previous = 0;
  for (let at = HEADER_BYTES, count = 1; at < bytes.length; count++) {
    const end = at + 4 + (at + 4 <= bytes.length ? bytes.readUInt16LE(at + 2) : 0);
    if (end > bytes.length)
      throw refuse('nah/binary-manifest', `The record at byte ${at} runs past the end of the manifest.`);
    const tag = bytes.readUInt16LE(at);
    const value = bytes.subarray(at + 4, end);
    if (tag === TAG.end) {
      if (value.length > 0 || end < bytes.length)
        throw refuse('nah/binary-manifest', 'The end tag has a value, or is not the last record.');
      break;
    }
    if (count > LIMIT.records)
      throw refuse('nah/manifest-limit', `The manifest has more than ${LIMIT.records} records.`);
    if (tag < previous) throw refuse('nah/binary-manifest', `Tag ${tag} follows tag ${previous}; tags never decrease.`);
    const earlier = values.get(tag) ?? [];
    checkValue(tag, value, earlier.length);
    values.set(tag, [...earlier, value.toString()]);
    [previous, at] = [tag, end];
  }
  return values;
}

export function readBinaryManifest(log: FaultLog, bytes: Buffer, entry: string, source: string): App | undefined {
  let values: Map<number, string[]>;
  try {
    checkHeader(bytes);
    values = readRecords(bytes);
  } catch (problem) {
    if (!(problem instanceof Broken)) throw problem;
    log.faults.push({ ...problem.fault, entry });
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
      flag(log, 'nah/manifest', `The manifest has no ${name} (tag ${TAG[name]}).`, one(name).where());
  }
  // The value is not shown: it may be a secret.
  if (all('environment').some(({ value }) => value.indexOf('=') < 1))
    flag(log, 'nah/binary-manifest', 'An environment record (tag 30) is not KEY=VALUE.', {
      entry,
      pointer: ['environment'],
    });
  const exported = all('export').map(({ value, where }) => {
    const [id, path = ''] = value.split(':');
    if (!id || !path)
      flag(log, 'nah/binary-manifest', `The export ${quote(value)} is not id:path or id:path:type.`, where());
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
