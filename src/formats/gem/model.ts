import type { Entry } from '../../archive/entry.js';
import type { FaultSink, Location } from '../../faults/fault.js';
import type { Package } from '../../package/package.js';
import { normalise } from '../../package/paths.js';
import { fieldsOf, listOf, scalarText, textsOf } from '../../util/fields.js';
import type { GemDocument } from './documents.js';
import { readDocument } from './documents.js';
import { MEMBER } from './files.js';
import { gemBadLayout, memberOf } from './members.js';

export interface Gem {
  spec: GemDocument;
  checksums?: GemDocument;
  name: string;
  version: string;
  /** By their path. Links count, since RubyGems installs them. */
  files: ReadonlyMap<string, Entry>;
  at(field: string): Location;
}

export async function parseGem({ stored, assembly, entries }: Package, log: FaultSink): Promise<Gem | undefined> {
  if (!assembly) return undefined;
  const entry = memberOf(stored, MEMBER.metadata) ?? memberOf(stored, MEMBER.plainMetadata);
  if (!entry) log.report(gemBadLayout, `The gem has no ${MEMBER.metadata}.`, { blocksRules: true });
  const spec = entry && (await readDocument(stored, entry, log));
  if (!spec) return undefined;
  const checksums = memberOf(stored, MEMBER.checksums);
  return {
    spec,
    checksums: checksums && (await readDocument(stored, checksums, log)),
    name: scalarText(spec.fields.name),
    version: scalarText(fieldsOf(spec.fields.version).version),
    files: new Map(entries.map((file) => [normalise(file.path), file])),
    at: (field) => ({ entry: spec.entry.path, pointer: [field] }),
  };
}

/** `>= 1.0, < 2` */
export function requirementText(requirement: unknown): string {
  return listOf(fieldsOf(requirement).requirements)
    .map((pair) => `${scalarText(listOf(pair)[0])} ${scalarText(fieldsOf(listOf(pair)[1]).version)}`)
    .join(', ');
}

export function runtimeDependencies({ spec }: Gem): { name: string; requirement: string }[] {
  return listOf(spec.fields.dependencies)
    .map(fieldsOf)
    .filter(({ type }) => type !== ':development')
    .map(({ name, requirement }) => ({ name: scalarText(name), requirement: requirementText(requirement) }));
}

/** The commands, each with the path that RubyGems looks for. */
export function executablesOf({ spec: { fields } }: Gem): { name: string; path: string }[] {
  return textsOf(fields.executables).map((name) => ({ name, path: normalise(`${scalarText(fields.bindir)}/${name}`) }));
}
