import { existsSync, statSync } from 'node:fs';
import { basename, join } from 'node:path';
import { FaultLog } from '../../../faults/fault-log.js';
import { normalise } from '../../../package/paths.js';
import { quote } from '../../../text/message.js';
import { readApp, readKit } from '../manifests.js';
import { folderAsPackage } from './folder-package.js';
import { findInstalled, nameOf, readRegistry } from './registry.js';
import type { RootOptions } from './root.js';
import { rootOf } from './root.js';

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
  /** About other records, which could not be read. */
  warnings?: string[];
}

/** Checks that an install's folder, manifest, entrypoints or loaders, and pinned kit are still there. File contents are not hashed. */
export async function verify(target: string, options: RootOptions = {}): Promise<Verification> {
  const registry = await readRegistry(rootOf(options));
  const [{ kind, id, version, folder, pin }] = findInstalled(registry, target, options.kind);
  const isThere = statSync(folder, { throwIfNoEntry: false })?.isDirectory() ?? false;
  const pkg = isThere ? folderAsPackage(folder) : undefined;
  const log = new FaultLog();
  const manifest = pkg && (await (kind === 'app' ? readApp(pkg, log) : readKit(pkg, log)));
  const faults = log.faults.map(({ rule, message }) => `${rule.class}: ${message}`);
  const missing = (manifest?.executables ?? []).filter(({ value }) => !existsSync(join(folder, normalise(value))));
  const hasKit = registry.installed.some(
    (record) =>
      record.kind === 'kit' &&
      pin &&
      (basename(record.recordPath) === pin.recordName || nameOf(record) === nameOf(pin)),
  );
  const issues = [
    ...(isThere ? [] : [`the folder ${folder} does not exist`]),
    ...faults,
    ...missing.map(({ value }) => `the file ${quote(value)}, which the manifest launches, does not exist`),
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
    ...(registry.warnings.length > 0 && { warnings: registry.warnings }),
  };
}
