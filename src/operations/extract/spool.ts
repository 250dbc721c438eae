import { closeSync, mkdirSync, openSync } from 'node:fs';
import { join } from 'node:path';
import type { Entry } from '../../archive/entry.js';
import type { Sink } from '../../archive/visitor.js';
import type { Fact } from '../../package/facts.js';
import type { PolicyOptions } from '../../run/job.js';
import { type Input, type SingleCheck, withChecked } from '../../run/single.js';
import { writeAll } from '../../system/write.js';

/**
 * Stores each file, under its number, in the very pass that checks it. So the bytes written are the bytes
 * checked, and no name from the archive touches the disk before the verdict.
 */
export class Spool implements Fact<true> {
  private fd: number | undefined;

  constructor(private readonly folder: string) {
    mkdirSync(folder, { mode: 0o700 });
  }

  pathOf({ index }: Entry): string {
    return join(this.folder, String(index));
  }

  wants(): boolean {
    return true;
  }

  open(entry: Entry, done: (result: true) => void): Sink {
    this.close();
    const fd = openSync(this.pathOf(entry), 'w');
    this.fd = fd;
    return {
      write: (chunk) => writeAll(fd, chunk),
      end: () => {
        this.close();
        done(true);
      },
    };
  }

  private close(): void {
    const { fd } = this;
    this.fd = undefined;
    if (fd !== undefined) closeSync(fd);
  }

  async fill(input: Input, options: PolicyOptions): Promise<SingleCheck> {
    try {
      return await withChecked(input, options, { storedFacts: [this], stopsAtCap: true }, (checked) => checked);
    } finally {
      this.close();
    }
  }
}
