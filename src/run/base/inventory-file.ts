import type { EntryType } from '../../archive/entry.js';
import { SettingsFile } from '../../documents/settings-file.js';
import type { Severity } from '../../faults/taxonomy.js';
import type { ArtifactInventory } from '../../package/inventory.js';
import type { DeclarationKind } from '../../report/changes.js';
import { inertJson } from '../../text/escape.js';
import { redact } from '../../text/redact.js';
import { fieldsOf } from '../../util/fields.js';
import validateInventory from './inventory.schema.json?validator';

export const INVENTORY_VERSION = 1;

/** Which build the Action took an inventory of. */
export interface InventoryOrigin {
  category: string;
  branch: string;
  commit: string;
}

export interface Inventory {
  origin?: InventoryOrigin;
  artifacts: ArtifactInventory[];
}

// The stored form. Entries and declarations are rows, since there can be a million.
interface StoredArtifact {
  path: string;
  profile: string;
  size: number;
  sha256: string;
  unpacked_size: number;
  whole: boolean;
  bare_file: boolean;
  name?: string;
  version?: string;
  identity_key?: string;
  root: string;
  entries: [path: string, type: EntryType, size: number, mode: number, hash: string][];
  declarations?: [kind: DeclarationKind, name: string, value: string][];
  findings: [rule: string, severity: Severity, fingerprint: string][];
}

function toStored(artifact: ArtifactInventory): StoredArtifact {
  const { path, profile, size, sha256, name, version, root } = artifact;
  return {
    path,
    profile,
    size,
    sha256,
    unpacked_size: artifact.unpackedSize,
    whole: artifact.isWhole,
    bare_file: artifact.isBareFile,
    name,
    version,
    identity_key: artifact.identityKey,
    root,
    entries: artifact.files.map((file) => [file.path, file.type, file.size, file.mode, file.hash]),
    declarations: artifact.declarations?.map((declaration) => [declaration.kind, declaration.name, declaration.value]),
    findings: artifact.findings.map(({ rule, severity, fingerprint }) => [rule, severity, fingerprint]),
  };
}

/** Anyone may have written the file, so its text is treated like a package's. */
function fromStored(stored: StoredArtifact): ArtifactInventory {
  const { profile, size, sha256, name, version, root } = stored;
  return {
    path: redact(stored.path),
    profile,
    size,
    sha256,
    unpackedSize: stored.unpacked_size,
    isWhole: stored.whole,
    isBareFile: stored.bare_file,
    name: name && redact(name),
    version: version && redact(version),
    identityKey: stored.identity_key,
    root,
    files: stored.entries.map(([path, type, bytes, mode, hash]) => ({
      path: redact(path),
      type,
      size: bytes,
      mode,
      hash,
    })),
    declarations: stored.declarations?.map(([kind, key, value]) => ({ kind, name: redact(key), value: redact(value) })),
    findings: stored.findings.map(([rule, severity, fingerprint]) => ({ rule, severity, fingerprint })),
  };
}

export function renderInventory({ origin, artifacts }: Inventory): string {
  return `${inertJson(JSON.stringify({ inventory_version: INVENTORY_VERSION, origin, artifacts: artifacts.map(toStored) }))}\n`;
}

export async function readInventory(cwd: string, path: string): Promise<Inventory> {
  const file = await SettingsFile.read(cwd, path, 'json');
  if (fieldsOf(file.value).inventory_version === undefined)
    throw file.mistake([], 'this is neither an archive nor a packgate inventory; write one with --write-inventory');
  file.requireVersion('inventory_version', INVENTORY_VERSION);
  const { origin, artifacts } = file.validated<{ origin?: InventoryOrigin; artifacts: StoredArtifact[] }>(
    validateInventory,
  );
  return { origin, artifacts: artifacts.map(fromStored) };
}
