import { createHash } from 'node:crypto';
import { decodeAll } from '../../archive/codecs/decompress.js';
import { ZSTD } from '../../archive/codecs/index.js';
import { CorruptArchiveError } from '../../archive/errors.js';
import { Source } from '../../archive/source.js';
import type { Location } from '../../faults/fault.js';
import type { Manifest } from '../../package/manifest.js';
import { MiB } from '../../text/units.js';
import { type Fields, fieldsOf, listOf } from '../../util/fields.js';

export const SKILL_LIMITS = { files: 256, bytesEach: MiB, bytesInAll: 8 * MiB } as const;
export const SKILL_ENCODING = 'zstd+base64';

/** A document of a skills package. */
export interface SkillDocument {
  fields: Fields;
  at(field: string): Location;
  /** What its body decodes to. Absent when there is no body in the known encoding, or too much came before it. */
  body?: { sha256: string } | 'undecodable' | 'too-large';
}

export interface Skills {
  documents: SkillDocument[];
  /** Of all documents, or of as many as it took to pass the limit. */
  decodedBytes: number;
}

/** Counts while it decodes, since a frame need not declare its size. */
async function decodeBody(base64: string): Promise<{ size: number; body: SkillDocument['body'] }> {
  const packed = Buffer.from(base64, 'base64');
  if (packed.toString('base64') !== base64) return { size: 0, body: 'undecodable' };
  const input = Source.of(packed).stream();
  const hash = createHash('sha256');
  let size = 0;
  try {
    for await (const chunk of decodeAll(ZSTD, input)) {
      hash.update(chunk);
      size += chunk.length;
      if (size > SKILL_LIMITS.bytesEach) return { size, body: 'too-large' };
    }
  } catch (problem) {
    if (!(problem instanceof CorruptArchiveError)) throw problem;
    return { size: 0, body: 'undecodable' };
  }
  return input.position === packed.length
    ? { size, body: { sha256: hash.digest('hex') } }
    : { size: 0, body: 'undecodable' };
}

/** It gives no document when there are more than the limit. */
export async function readSkills(content: Manifest | undefined): Promise<Skills> {
  const skills: Skills = { documents: [], decodedBytes: 0 };
  const files = listOf(content?.get('documents', 'files'));
  if (!content || files.length > SKILL_LIMITS.files) return skills;
  for (const [index, fields] of files.map(fieldsOf).entries()) {
    const document: SkillDocument = { fields, at: (field) => content.at('documents', 'files', index, field) };
    skills.documents.push(document);
    if (
      fields.encoding !== SKILL_ENCODING ||
      typeof fields.body !== 'string' ||
      skills.decodedBytes > SKILL_LIMITS.bytesInAll
    )
      continue;
    const { size, body } = await decodeBody(fields.body);
    document.body = body;
    skills.decodedBytes += size;
  }
  return skills;
}
