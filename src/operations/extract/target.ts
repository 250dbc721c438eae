import {
  accessSync,
  chmodSync,
  constants,
  lstatSync,
  readdirSync,
  realpathSync,
  renameSync,
  rmdirSync,
  type Stats,
  statSync,
} from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { RefusalError } from '../../report/refusal.js';
import { stagingPath } from '../../system/write.js';
import type { Staging } from '../staging.js';

function isWritable(folder: string): boolean {
  try {
    accessSync(folder, constants.W_OK);
    return true;
  } catch {
    return false;
  }
}

/** The folder that an extraction creates, or fills while it is empty. */
export class TargetFolder {
  readonly stagingFolder: string;
  private readonly existing: Stats | undefined;
  /** A mount point, the working folder, or a folder in a read-only one cannot be replaced by a rename, so it is filled from inside. */
  private readonly isFixed: boolean;

  constructor(
    private readonly path: string,
    private readonly shownAs: string,
    private readonly staging: Staging,
  ) {
    this.existing = lstatSync(path, { throwIfNoEntry: false });
    if (this.existing && !this.existing.isDirectory())
      throw this.taken(this.existing.isSymbolicLink() ? 'is a symbolic link' : 'is a file');
    this.requireEmpty();
    const parent = statSync(staging.ensureFolder(dirname(path)));
    this.isFixed =
      this.existing !== undefined &&
      (this.existing.dev !== parent.dev || realpathSync(path) === process.cwd() || !isWritable(dirname(path)));
    this.stagingFolder = staging.temporary(stagingPath(this.isFixed ? join(path, 'inside') : path));
  }

  private taken(cause: string): RefusalError {
    return new RefusalError(`the target ${this.shownAs} ${cause}; name a new or empty folder`, undefined, {
      cause: { code: 'EEXIST' },
    });
  }

  private requireEmpty(): void {
    if (this.existing && readdirSync(this.path).some((name) => name !== basename(this.stagingFolder ?? '')))
      throw this.taken('is not empty');
  }

  /** Synchronous, so that no interrupt falls in the middle. */
  commit(tree: string): void {
    this.requireEmpty();
    if (!this.isFixed) {
      if (this.existing) chmodSync(tree, this.existing.mode);
      if (this.existing && process.platform === 'win32') rmdirSync(this.path);
      renameSync(tree, this.path);
      return;
    }
    const moved: string[] = [];
    try {
      for (const name of readdirSync(tree)) {
        renameSync(join(tree, name), join(this.path, name));
        moved.push(name);
      }
    } catch (problem) {
      for (const name of moved) this.staging.temporary(join(this.path, name));
      throw problem;
    }
  }
}
