import { createHash } from 'node:crypto';
import { lstatSync, readFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import { git } from '../../system/git.js';
import { MiB } from '../../text/units.js';
import { groupBy } from '../../util/collections.js';

export const MAX_SOURCE_BYTES: number = 8 * MiB;

interface Tracked {
  path: string;
  blob: string;
}

/** The tracked files of a work tree, read from git's index: no history is needed, so a shallow clone will do. */
export class Repository {
  private readonly byBlob: Map<string, Tracked[]>;
  private readonly byName: Map<string, Tracked[]>;
  private readonly algorithm: string;
  readonly paths: ReadonlySet<string>;

  constructor(readonly top: string) {
    const rows = (git(top, 'ls-files', '--stage', '-z') ?? '')
      .split('\0')
      .map((row) => /^100\d{3} (\w+) \d\t(.*)$/s.exec(row));
    const files = rows.flatMap((row) => (row?.[1] && row[2] ? [{ blob: row[1], path: row[2] }] : []));
    this.byBlob = groupBy(files, ({ blob }) => blob);
    this.byName = groupBy(files, ({ path }) => posix.basename(path));
    this.paths = new Set(files.map(({ path }) => path));
    this.algorithm = files[0]?.blob.length === 64 ? 'sha256' : 'sha1';
  }

  named(name: string): string[] {
    return (this.byName.get(name) ?? []).map(({ path }) => path);
  }

  withContent(bytes: Buffer): string[] {
    const blob = createHash(this.algorithm).update(`blob ${bytes.length}\0`).update(bytes).digest('hex');
    return (this.byBlob.get(blob) ?? []).map(({ path }) => path);
  }

  read(path: string): Buffer | undefined {
    try {
      const stats = lstatSync(join(this.top, path));
      return stats.isFile() && stats.size <= MAX_SOURCE_BYTES ? readFileSync(join(this.top, path)) : undefined;
    } catch {
      // A sparse checkout tracks files that are not on disk.
      return undefined;
    }
  }
}
