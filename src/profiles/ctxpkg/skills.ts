import { createHash } from 'node:crypto';
import { decodeAll, loadDecoder } from '../../archive/compression/index.js';
import { Source } from '../../archive/source.js';
import { Broken } from '../../archive/visit.js';
import type { FaultLog, Where } from '../../model/rule.js';
import { quote } from '../../model/text.js';
import { MiB } from '../../model/units.js';
import { fieldsOf, listOf, repeatsIn, textOf } from '../../model/values.js';
import type { Manifest } from '../../rules/manifest.js';
import { flag } from './rules.js';

const LIMIT = { files: 256, bytesEach: MiB, bytesInAll: 8 * MiB, pathBytes: 512 };

function isSafePath(path: string): boolean {
  const hasSafeSegments = path
    .split('/')
    .every((segment) => segment !== '' && segment !== '.' && !segment.startsWith('..'));
  return hasSafeSegments && Buffer.byteLength(path) <= LIMIT.pathBytes && !/[\\:\p{Cc}]/u.test(path);
}

/** Counts while it decodes, since a frame need not declare its size. Undefined when the body does not decode. */
async function decode(body: string): Promise<{ size: number; sha256: string } | undefined> {
  const packed = Buffer.from(body, 'base64');
  if (packed.toString('base64') !== body) return undefined;
  const cursor = { position: 0 };
  const hash = createHash('sha256');
  let size = 0;
  try {
    for await (const chunk of decodeAll('zstd', await loadDecoder('zstd'), Source.of(packed), cursor, packed.length)) {
      hash.update(chunk);
      size += chunk.length;
      if (size > LIMIT.bytesEach) return { size, sha256: '' };
    }
  } catch (problem) {
    if (problem instanceof Broken) return undefined;
    throw problem;
  }
  return cursor.position === packed.length ? { size, sha256: hash.digest('hex') } : undefined;
}

export async function checkDocuments(log: FaultLog, content: Manifest): Promise<void> {
  const files = listOf(content.get('documents', 'files')).map(fieldsOf);
  if (files.length > LIMIT.files) {
    flag(
      log,
      'ctxpkg/limit',
      `The package has ${files.length} documents; the limit is ${LIMIT.files}.`,
      content.at('documents', 'files'),
    );
    return;
  }
  const repeats = repeatsIn(files, (file) => file.path ?? file);
  let total = 0;
  for (const [index, { path, encoding, body, sha256 }] of files.entries()) {
    const at = (field: string): Where => content.at('documents', 'files', index, field);
    if (typeof path === 'string' && !isSafePath(path))
      flag(
        log,
        'ctxpkg/unsafe-path',
        `The document path ${quote(path)} is not a safe relative path of up to 512 bytes.`,
        at('path'),
      );
    if (repeats.includes(index))
      flag(log, 'ctxpkg/content', `The document ${quote(path)} is listed twice.`, at('path'));
    if (typeof encoding === 'string' && encoding !== 'zstd+base64')
      flag(log, 'ctxpkg/version', `The encoding is ${quote(encoding)}; only "zstd+base64" is known.`, at('encoding'));
    if (encoding !== 'zstd+base64' || typeof body !== 'string') continue;

    const decoded = await decode(body);
    total += decoded?.size ?? 0;
    if (!decoded)
      flag(log, 'ctxpkg/document-hash', `The body of ${quote(path)} is not padded base64 of zstd data.`, at('body'));
    else if (decoded.size > LIMIT.bytesEach)
      flag(log, 'ctxpkg/limit', `${quote(path)} decodes to more than the limit of 1 MiB.`, at('body'));
    else if (decoded.sha256 !== textOf(sha256).toLowerCase())
      flag(
        log,
        'ctxpkg/document-hash',
        `${quote(path)} decodes to SHA-256 ${decoded.sha256}; the package says ${quote(sha256)}.`,
        at('sha256'),
      );
    if (total <= LIMIT.bytesInAll) continue;
    flag(
      log,
      'ctxpkg/limit',
      'The documents decode to more than the limit of 8 MiB in all.',
      content.at('documents', 'files'),
    );
    return;
  }
}
