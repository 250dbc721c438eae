import type { Entry } from '../../../archive/entry.js';
import type { FaultSink } from '../../../faults/fault.js';
import type { RuleInfo } from '../../../faults/rule-info.js';
import type { Package } from '../../../package/package.js';
import { readManifest } from '../../../rules/manifest/parsing.js';

export const policySchema: RuleInfo = {
  id: 'policy/schema',
  class: 'schema_error',
  level: 'error',
  summary: "An entry breaks the JSON Schema that the profile's `schemas` gives it.",
  why: 'Whatever reads the file relies on the shape that the schema promises.',
  example: 'a.json:1: In a.json, name is missing.',
  fix: 'Correct the field, or the schema.',
};

/** Called by the parser, a file at a time: a model that held every document could fill the memory. */
export async function checkAgainstSchema(
  files: readonly Entry[],
  schema: unknown,
  pkg: Package,
  log: FaultSink,
): Promise<void> {
  const validator = (await import('../../../documents/user-schema.js')).compileSchema(schema);
  for (const entry of files) {
    const manifest = await readManifest(pkg, log, entry, { encoding: 'any', allDocuments: true });
    for (const each of manifest ? [manifest, ...manifest.laterDocuments] : [])
      for (const { message, details } of each.schemaFaults(validator)) log.report(policySchema, message, details);
  }
}
