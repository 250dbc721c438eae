import { filesOf } from '../../archive/entry.js';
import { type Fault, type FaultSink, faultOf } from '../../faults/fault.js';
import type { RuleInfo } from '../../faults/rule-info.js';
import type { Manifest } from '../../package/manifest.js';
import type { Package } from '../../package/package.js';
import { readManifest } from '../../rules/manifest/parsing.js';
import { msg, quote } from '../../text/message.js';
import { repeatsIn } from '../../util/collections.js';
import { fieldsOf, listOf } from '../../util/fields.js';
import { type FpkManifest, isUnsafePath, MANIFEST, UNSAFE_PATH_CLAUSE } from './manifest.js';
import validateManifest from './manifest.schema.json?validator';
import { fpkUnsafePath } from './rules/entries.js';

export const fpkManifest: RuleInfo = {
  id: 'fpk/manifest',
  class: 'schema_error',
  level: 'error',
  summary: 'The manifest is absent, a field is missing or ill-formed, or a path is listed twice.',
  why: '`filepacks verify` refuses the artifact, and its hashes cannot be compared.',
  example: 'manifest.json:3: In manifest.json, created_with is "packgate"; expected "filepacks".',
  fix: 'Write the artifact with `packgate pack` or `filepacks pack`.',
};

export const fpkVersion: RuleInfo = {
  id: 'fpk/version',
  class: 'unsupported_version',
  level: 'error',
  summary: '`format_version` is not 1, or the artifact is a typed one.',
  why: 'Readers of plain artifacts refuse it.',
  example: 'manifest.json:17: format_version is 2; only 1 is known.',
  fix: 'Pack it as a plain artifact of format version 1.',
};

export const fpkUnknownField: RuleInfo = {
  id: 'fpk/unknown-field',
  class: 'schema_error',
  level: 'warning',
  summary: 'The manifest has a field that the published schema forbids.',
  why: 'Readers that validate against the schema refuse the artifact.',
  example:
    'manifest.json:20: In manifest.json, unknown key "note"; expected one of artifact_name, created_with, file_count, files, format_version, payload_digest, total_bytes.',
  fix: 'Remove the field.',
};

/** A manifest that is sound enough for its hashes to be compared. */
export interface Filepack {
  manifest: Manifest;
  declared: FpkManifest;
}

export interface FpkModel {
  manifest?: Manifest;
  filepack?: Filepack;
}

function findVersionFault(manifest: Manifest): Fault | undefined {
  const { format_version: version } = manifest.fields;
  const typedBy = ['schema_version', 'artifact_type'].find((field) => field in manifest.fields);
  if (typedBy)
    return faultOf(fpkVersion, `The manifest has ${typedBy}, so it is a typed artifact.`, manifest.at(typedBy));
  if (typeof version !== 'number' || version === 1) return undefined;
  return faultOf(fpkVersion, `format_version is ${version}; only 1 is known.`, manifest.at('format_version'));
}

function* shapeFaults(manifest: Manifest): Generator<Fault> {
  const versionFault = findVersionFault(manifest);
  if (versionFault) {
    yield versionFault;
    return;
  }
  for (const { message, details, keyword } of manifest.schemaFaults(validateManifest))
    yield faultOf(keyword === 'additionalProperties' ? fpkUnknownField : fpkManifest, message, details);
  const paths = listOf(manifest.fields.files).map((file) => fieldsOf(file).path);
  for (const [index, path] of paths.entries()) {
    if (typeof path === 'string' && isUnsafePath(path))
      yield faultOf(
        fpkUnsafePath,
        msg`The listed path ${quote(path)} ${UNSAFE_PATH_CLAUSE}.`,
        manifest.at('files', index, 'path'),
      );
  }
  for (const index of repeatsIn(paths, (path) => path ?? {}))
    yield faultOf(fpkManifest, msg`${quote(paths[index])} is listed twice.`, manifest.at('files', index, 'path'));
}

export async function parseFilepack(pkg: Package, log: FaultSink): Promise<FpkModel> {
  // The format fixes the name byte for byte.
  const entry = filesOf(pkg.entries).find(({ path }) => path === MANIFEST);
  if (!entry) log.report(fpkManifest, `The artifact has no ${MANIFEST}.`, { blocksRules: true });
  const manifest = entry && (await readManifest(pkg, log, entry, { encoding: 'utf-8-without-bom' }));
  if (!manifest) return {};
  let isSound = true;
  for (const { rule, message, ...details } of shapeFaults(manifest)) {
    const blocksRules = rule !== fpkUnknownField;
    if (blocksRules) isSound = false;
    log.report(rule, message, { ...details, blocksRules });
  }
  return { manifest, filepack: isSound ? { manifest, declared: manifest.value as FpkManifest } : undefined };
}
