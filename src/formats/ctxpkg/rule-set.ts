import type { Declaration } from '../../package/declarations.js';
import { declareEach, declareValue } from '../../package/declarations.js';
import type { Description } from '../../package/description.js';
import type { Manifest } from '../../package/manifest.js';
import { isBareFile, type Package } from '../../package/package.js';
import { archiveCaseCollision } from '../../rules/archive/case-collision.js';
import { duplicateRules } from '../../rules/archive/duplicates.js';
import type { RuleSet } from '../../rules/rule.js';
import { fieldsOf, listOf, textOf } from '../../util/fields.js';
import { type ContextPackage, parseContextPackage } from './parts.js';
import * as rules from './rules/index.js';
import type { Signature } from './signature.js';

function coverageOf(signature: Signature | undefined): string {
  if (!signature || signature.failed.length > 0) return 'none';
  return signature.signsManifest ? 'whole manifest' : 'name, version, content';
}

/** The format has dependencies as a list, and as a map. */
function declareDependencies(manifest: Manifest): Declaration[] {
  return ['dependencies', 'optional_dependencies'].flatMap((field) => [
    ...declareEach('dependency', manifest, field),
    ...listOf(manifest.get(field))
      .map(fieldsOf)
      .flatMap(({ name, version_req }) => declareValue('dependency', textOf(name), version_req)),
  ]);
}

function describe({ manifest, content, signature }: ContextPackage, pkg: Package): Description {
  if (!manifest) return {};
  const { schema_version, name, version, kind, layers, integrity, assets } = manifest.fields;
  const variant = isBareFile(pkg) ? 'json' : 'zip';
  return {
    identity: {
      ecosystem: 'ctxpkg',
      name: textOf(name),
      version: textOf(version),
      variant,
      versionAt: manifest.at('version'),
    },
    declare: async () => declareDependencies(manifest),
    details: {
      schema_version,
      kind: kind ?? 'context',
      layers,
      package_hash: fieldsOf(integrity).sha256,
      content_hash: fieldsOf(integrity).content_hash,
      assets: listOf(assets),
      documents: listOf(content?.get('documents', 'files')).map((file) => fieldsOf(file).path),
      signing_key: signature?.key ?? '',
      signature_covers: coverageOf(signature),
    },
  };
}

export const CTXPKG_RULES: RuleSet<ContextPackage> = {
  parse: parseContextPackage,
  describe,
  rules: [...duplicateRules({ directoriesCount: true }), archiveCaseCollision, ...Object.values(rules)],
};
