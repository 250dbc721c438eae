import { posix } from 'node:path';
import { applyEdits, modify } from 'jsonc-parser';
import { DocumentError, withUniqueKeys } from '../../documents/document.js';
import { decodeText } from '../../documents/encoding.js';
import { parseJson } from '../../documents/json.js';
import { RefusalError } from '../../report/refusal.js';
import { quoteSome } from '../../text/message.js';
import { MiB } from '../../text/units.js';
import { type Fields, fieldsOf, isObject, listOf, wholeTextOf } from '../../util/fields.js';
import { compareBytes } from '../../util/strings.js';
import { hashItem, type Item, itemFromBytes, type PackInput, type PackPlan } from '../packing.js';
import { compact, integrityOf } from './hashes.js';

const MAX_JSON_BYTES = 128 * MiB;
const MEDIA_TYPES: Record<string, string> = {
  '.csv': 'text/csv',
  '.gif': 'image/gif',
  '.html': 'text/html',
  '.jpeg': 'image/jpeg',
  '.jpg': 'image/jpeg',
  '.json': 'application/json',
  '.md': 'text/markdown',
  '.pdf': 'application/pdf',
  '.png': 'image/png',
  '.svg': 'image/svg+xml',
  '.txt': 'text/plain',
  '.webp': 'image/webp',
  '.yaml': 'application/yaml',
  '.yml': 'application/yaml',
};

function readJson(files: readonly Item[], name: string): { text: string; fields: Fields } {
  const item = files.find(({ path }) => path === name);
  if (!item || item.size > MAX_JSON_BYTES)
    throw new RefusalError(`schema_error: the input has no ${name}${item ? ' of a size that can be packed' : ''}`);
  try {
    const text = decodeText(Buffer.concat([...item.read()]));
    const { value } = withUniqueKeys(parseJson(text, { maxDepth: Infinity }));
    if (!isObject(value)) throw new DocumentError('syntax', 'is not a JSON object');
    return { text, fields: value };
  } catch (problem) {
    throw problem instanceof DocumentError
      ? new RefusalError(`schema_error: ${name}:${problem.location.line ?? 1} ${problem.message}`)
      : problem;
  }
}

/** Fills in `integrity` and `assets`. The rest of the manifest keeps its source text, and so its numbers. */
export function packContext({ items, container }: PackInput): PackPlan {
  const files = items.filter(({ type }) => type === 'file').sort((a, b) => compareBytes(a.path, b.path));
  const manifest = readJson(files, 'manifest.json');
  const content = compact(readJson(files, 'content.json').text);
  const others = files.filter(({ path }) => path !== 'manifest.json' && path !== 'content.json');
  const declared = new Map(
    listOf(manifest.fields.assets)
      .map(fieldsOf)
      .map((asset, index) => [asset.path, { asset, index }]),
  );
  // The declared order is kept: a signature over the manifest depends on it.
  const rank = ({ path }: Item): number => declared.get(path)?.index ?? declared.size;
  const assets = others
    .toSorted((a, b) => rank(a) - rank(b))
    .map((item) => {
      const known = declared.get(item.path)?.asset;
      const mediaType =
        known?.media_type ?? MEDIA_TYPES[posix.extname(item.path).toLowerCase()] ?? 'application/octet-stream';
      return { ...known, path: item.path, sha256: hashItem(item), media_type: mediaType, byte_size: item.size };
    });

  const integrity = {
    ...fieldsOf(manifest.fields.integrity),
    ...integrityOf(wholeTextOf(manifest.fields.name), wholeTextOf(manifest.fields.version), content),
  };
  const updates = { integrity, ...((assets.length > 0 || declared.size > 0) && { assets }) };
  const text = Object.entries(updates).reduce(
    (source, [key, value]) => applyEdits(source, modify(source, [key], value, {})),
    manifest.text,
  );
  if (container === 'file') {
    if (others.length > 0) {
      const names = quoteSome(others.map(({ path }) => path));
      throw new RefusalError(`integrity_error: a .ctxpkg holds no assets, such as ${names}; write a .ctxpkgz`);
    }
    const whole = `{"manifest":${compact(text)},"content":${content}}\n`;
    return { items: [itemFromBytes('package', Buffer.from(whole))] };
  }
  return {
    items: [
      itemFromBytes('manifest.json', compact(text)),
      itemFromBytes('content.json', content),
      ...others.map((item) => ({ ...item, mode: 0o644 })),
    ],
  };
}
