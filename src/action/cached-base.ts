// `base: auto`. A push saves an inventory in the Actions cache, and a pull request restores its base branch's.
// Whatever goes wrong here is a miss: one line in the log, and never a verdict.

import { lstatSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { info } from '@actions/core';
import { sha256Of } from '../documents/canonical.js';
import type { ArtifactInventory } from '../package/inventory.js';
import type { Report } from '../report/report.js';
import { describeBaseCommit } from '../report/wording.js';
import { configNoBase } from '../rules/config/unapplied.js';
import type { InventoryOrigin } from '../run/base/inventory-file.js';
import { INVENTORY_VERSION, readInventory, renderInventory } from '../run/base/inventory-file.js';
import type { AutomaticBase } from '../run/check.js';
import { withScratch } from '../run/temporary.js';
import { causeOf } from '../system/errors.js';
import { visible } from '../text/escape.js';
import type { BranchCommit } from './base-commit.js';
import { commitToCompare, commitToSave } from './base-commit.js';
import { askCache, hasCacheService } from './cache/cache.js';
import type { CacheAnswer, CacheRequest } from './cache/protocol.js';
import { CACHED_FILE } from './cache/protocol.js';
import type { Run } from './event.js';
import type { Inputs } from './inputs.js';

type Restored = NonNullable<AutomaticBase['restored']>;

/** The digest has a fixed length, so that the prefix of `main` is not also that of `main-next`. */
function requestFor(verb: CacheRequest['verb'], { category, branch, commit }: InventoryOrigin): CacheRequest {
  const prefix = `packgate-${sha256Of(JSON.stringify([INVENTORY_VERSION, category, branch])).slice(0, 32)}-`;
  return { verb, prefix, key: prefix + commit };
}

/** Throws why there is none. */
async function restoreInto(folder: string, wanted: InventoryOrigin): Promise<Restored> {
  const request = requestFor('restore', wanted);
  const { key, error } = await askCache(request, folder);
  if (error) throw new Error(`the cache failed (${error})`);
  if (key === undefined)
    throw new Error(`the cache has no inventory of ${wanted.branch}, which a push to that branch saves`);

  const isFile = lstatSync(join(folder, CACHED_FILE), { throwIfNoEntry: false })?.isFile();
  const inventory = isFile ? await readInventory(folder, CACHED_FILE).catch(() => undefined) : undefined;
  const origin = inventory?.origin;
  if (!inventory || !origin || requestFor('restore', origin).key !== key || !key.startsWith(request.prefix))
    throw new Error(`the cache's entry for ${wanted.branch} is not an inventory of that branch`);
  const { branch, commit } = origin;
  return { inventory, from: { branch, commit, ...(commit !== wanted.commit && { wanted: wanted.commit }) } };
}

export class CachedBase {
  private readonly toSave: BranchCommit | undefined;
  private readonly toCompare: BranchCommit | undefined;
  private artifacts: ArtifactInventory[] | undefined;
  private whyNoBase: string | undefined;

  constructor(
    private readonly inputs: Inputs,
    run: Run,
  ) {
    this.toSave = commitToSave(run, inputs.top);
    this.toCompare = commitToCompare(run, inputs.top);
  }

  /** Why the cache cannot serve this step at all. */
  private get obstacle(): string | undefined {
    // Shards that got different answers from the cache could not be merged.
    if (this.inputs.check.shard !== undefined) return 'a shard takes only a base that is named';
    return hasCacheService(process.env) ? undefined : 'the runner has no cache service';
  }

  /** Before the check. Undefined for an event that neither saves nor compares, such as a tag. */
  async open(): Promise<AutomaticBase | undefined> {
    if (!this.toSave && !this.toCompare) return undefined;
    if (this.obstacle) {
      this.whyNoBase = this.obstacle;
      return {};
    }
    const onInventory = (artifacts: ArtifactInventory[]): void => {
      this.artifacts = artifacts;
    };
    return this.toCompare ? { restored: await this.restore(this.toCompare) } : { onInventory };
  }

  private async restore(wanted: BranchCommit): Promise<Restored | undefined> {
    try {
      return await withScratch((scratch) => restoreInto(scratch(), { category: this.inputs.category, ...wanted }));
    } catch (problem) {
      this.whyNoBase = causeOf(problem);
      return undefined;
    }
  }

  private async save(origin: InventoryOrigin, artifacts: ArtifactInventory[]): Promise<string> {
    const { key, error } = await withScratch(async (scratch) => {
      writeFileSync(join(scratch(), CACHED_FILE), renderInventory({ origin, artifacts }));
      return askCache(requestFor('save', origin), scratch());
    }).catch((problem): CacheAnswer => ({ error: causeOf(problem) }));
    const what = `inventory of ${describeBaseCommit(origin, String)}`;
    return key === undefined
      ? `The ${what} was not saved: ${error ?? 'the cache did not take it'}.`
      : `Saved the ${what}, as the base of pull requests.`;
  }

  /** After the check. */
  async close({ findings }: Report): Promise<void> {
    if (this.whyNoBase !== undefined) {
      const unchecked = findings.some(({ rule }) => rule === configNoBase.id) ? ' max_growth was not checked.' : '';
      info(
        visible(
          `${this.toCompare ? 'No base to compare with' : 'No inventory was saved'}: ${this.whyNoBase}.${unchecked}`,
        ),
      );
    }
    if (this.toSave && this.artifacts)
      info(visible(await this.save({ category: this.inputs.category, ...this.toSave }, this.artifacts)));
  }
}
