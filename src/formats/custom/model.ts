import type { Entry } from '../../archive/entry.js';
import type { FaultSink } from '../../faults/fault.js';
import type { Package } from '../../package/package.js';
import { msg, quote } from '../../text/message.js';
import { type ChecksumList, readChecksumList } from './checksum-list.js';
import type { ProfileDefinition } from './definition.js';
import { entriesNamedBy } from './patterns.js';
import { policyMissingFile } from './rules/layout.js';
import { checkAgainstSchema } from './rules/schema.js';

export interface CustomPackage {
  /** The profile's. */
  id: string;
  definition: ProfileDefinition;
  checksums?: ChecksumList;
}

/** The entries that a pattern names, made ready to be parsed. A link that leads to no file cannot be. */
async function loadNamed(pkg: Package, log: FaultSink, pattern: string): Promise<Entry[]> {
  const named = entriesNamedBy(pkg, pattern);
  for (const link of named.filter((entry) => !pkg.tree.fileBehind(entry))) {
    const message = msg`The entry is a link to ${quote(link.linkTarget)}, which is no file of the archive.`;
    log.report(policyMissingFile, message, { entry: link.path, blocksRules: true });
  }
  const readable = named.filter((entry) => pkg.tree.fileBehind(entry));
  await pkg.tree.load(readable);
  return readable;
}

export async function parseCustomPackage(
  id: string,
  definition: ProfileDefinition,
  pkg: Package,
  log: FaultSink,
): Promise<CustomPackage> {
  for (const { entries, schema } of definition.schemas)
    await checkAgainstSchema(await loadNamed(pkg, log, entries), schema, pkg, log);
  const [list] = definition.checksums === undefined ? [] : await loadNamed(pkg, log, definition.checksums);
  return { id, definition, checksums: list && (await readChecksumList(pkg, log, list)) };
}
