import type { Hash } from 'node:crypto';
import { createHash } from 'node:crypto';
import type { RpmHeader } from './header.js';
import type { DigestTag } from './tags.js';

/** The digests that a header gives for one stretch of bytes, worked out as those pass. */
export class Digests {
  private readonly running: { label: string; expected: string; hash: Hash }[];

  constructor(header: RpmHeader, tags: readonly DigestTag[]) {
    this.running = tags
      .filter(({ tag }) => header.has(tag))
      .map(({ tag, algorithm, label }) => ({ label, expected: header.hex(tag), hash: createHash(algorithm) }));
  }

  get isEmpty(): boolean {
    return this.running.length === 0;
  }

  update(chunk: Buffer): void {
    for (const { hash } of this.running) hash.update(chunk);
  }

  /** The name of the first that differs. Call it once, at the end. */
  findMismatch(): string | undefined {
    return this.running.find(({ hash, expected }) => hash.digest('hex') !== expected)?.label;
  }
}
