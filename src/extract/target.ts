import { chmodSync, lstatSync, readdirSync, realpathSync, renameSync, rmdirSync, type Stats, statSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import type { Workspace } from '../disk/staging.js';
import { stagingPath } from '../disk/write.js';
import { RefusalError } from '../model/refusal.js';

/** The folder that an extraction creates, or fills while it is empty. */
export class TargetFolder {
  readonly staging: string;
  private readonly existing: Stats | undefined;
  /** A mount point or the working folder cannot be replaced by a rename, so it is filled from inside. */
  private readonly isFixed: boolean;

  constructor(
    private readonly path: string,
    private readonly shownAs: string,
    private readonly workspace: Workspace,
  ) {
    this.existing = lstatSync(path, { throwIfNoEntry: false });
    if (this.existing && !this.existing.isDirectory())
      throw this.taken(this.existing.isSymbolicLink() ? 'is a symbolic link' : 'is a file');
    this.requireEmpty();
    const parent = statSync(workspace.ensureFolder(dirname(path)));
    this.isFixed =
      this.existing !== undefined && (this.existing.dev !== parent.dev || realpathSync(path) === process.cwd());
    this.staging = workspace.temporary(stagingPath(this.isFixed ? join(path, 'inside') : path));
  }

  private taken(cause: string): RefusalError {
    return new RefusalError(`the target ${this.shownAs} ${cause}; name a new or empty folder`, undefined, {
      cause: { code: 'EEXIST' },
    });
  }

  private requireEmpty(): void {
    if (this.existing && readdirSync(this.path).some((name) => name !== basename(this.staging ?? '')))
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
      for (const name of moved) this.workspace.temporary(join(this.path, name));
      throw problem;
    }
  }
}
