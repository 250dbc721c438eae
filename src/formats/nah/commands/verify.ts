import { statSync } from 'node:fs';
import { basename } from 'node:path';
import { FaultLog } from '../../../faults/fault-log.js';
import { resolveUserPath } from '../../../system/paths.js';
import { readApp, readKit } from '../manifests.js';
import { folderAsPackage } from './folder-package.js';
import type { RootOptions } from './install.js';
import { findInstalled, nameOf, readRegistry } from './registry.js';

export interface Verification {
  /** There is no issue. */
  ok: boolean;
  kind: 'app' | 'kit';
  id: string;
  version: string;
  structure_valid: boolean;
  manifest_valid: boolean;
  /** False, with no issue, when nothing is pinned. */
  nak_available: boolean;
  issues: string[];
}

/** Checks that an install's folder, manifest and pinned kit are still there. File contents are not hashed. */
export async function verify(target: string, options: RootOptions): Promise<Verification> {
  const registry = await readRegistry(resolveUserPath(options.cwd ?? '.', options.root));
  const [{ kind, id, version, folder, pin }] = findInstalled(registry, target, options.kind);
  const isThere = statSync(folder, { throwIfNoEntry: false })?.isDirectory() ?? false;
  const pkg = isThere ? folderAsPackage(folder) : undefined;
  const log = new FaultLog();
  const manifest = pkg && (await (kind === 'app' ? readApp(pkg, log) : readKit(pkg, log)));
  const faults = log.faults.map(({ rule, message }) => `${rule.class}: ${message}`);
  const hasKit = registry.some(
    (record) =>
      record.kind === 'kit' &&
      pin &&
      (basename(record.recordPath) === pin.recordName || nameOf(record) === nameOf(pin)),
  );
  const issues = [
    ...(isThere ? [] : [`the folder ${folder} does not exist`]),
    ...faults,
    ...(pin && !hasKit ? [`the pinned kit ${nameOf(pin)} is not installed`] : []),
  ];
  return {
    ok: issues.length === 0,
    kind,
    id,
    version,
    structure_valid: isThere,
    manifest_valid: manifest !== undefined && faults.length === 0,
    nak_available: hasKit,
    issues,
  };
}
