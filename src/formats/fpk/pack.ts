import { DocumentError, withUniqueKeys } from '../../documents/document.js';
import { parseJson } from '../../documents/json.js';
import { MiB } from '../../text/units.js';
import { sumOf } from '../../util/collections.js';
import { fieldsOf, textOf } from '../../util/fields.js';
import { compareBytes } from '../../util/strings.js';
import { hashItem, type Item, itemFromBytes, type PackInput, type PackPlan } from '../packing.js';
import { collate, type FpkManifest, layOut, MANIFEST, PAYLOAD, payloadDigest } from './manifest.js';

/** The name and payload of an input that is already an artifact. */
function unwrap(files: readonly Item[]): { name: string; files: Item[] } | undefined {
  const manifest = files.find(({ path, size }) => path === MANIFEST && size <= 64 * MiB);
  const payload = files.filter(({ path }) => path.startsWith(PAYLOAD));
  if (!manifest || payload.length !== files.length - 1) return undefined;
  try {
    const { created_with, artifact_name } = fieldsOf(
      withUniqueKeys(parseJson(Buffer.concat([...manifest.read()]).toString(), { maxDepth: Infinity })).value,
    );
    return created_with === 'filepacks'
      ? {
          name: textOf(artifact_name),
          files: payload.map((item) => ({ ...item, path: item.path.slice(PAYLOAD.length) })),
        }
      : undefined;
  } catch (problem) {
    if (problem instanceof DocumentError) return undefined;
    throw problem;
  }
}

export function packFilepack(input: PackInput): PackPlan {
  const regular = input.items.filter(({ type }) => type === 'file');
  const { name, files } = (input.isRepack ? unwrap(regular) : undefined) ?? { name: input.name, files: regular };
  files.sort((a, b) => collate(a.path, b.path) || compareBytes(a.path, b.path));
  const listed = files.map((item) => ({ hash: hashItem(item), path: item.path, size: item.size }));
  const manifest: FpkManifest = {
    artifact_name: name.trim(),
    created_with: 'filepacks',
    file_count: listed.length,
    files: listed,
    format_version: 1,
    payload_digest: payloadDigest(listed),
    total_bytes: sumOf(listed, ({ size }) => size),
  };
  return {
    mtime: 0,
    items: [
      itemFromBytes(MANIFEST, Buffer.from(layOut(manifest))),
      ...files.map((item) => ({ ...item, path: PAYLOAD + item.path, mode: 0o644 })),
    ],
  };
}
