import { type Description, withoutBuildMetadata } from '../../package/description.js';
import type { RuleSet } from '../../rules/rule.js';
import { fieldsOf, textOf, textsOf } from '../../util/fields.js';
import { type Crate, parseCrate } from './cargo-toml.js';
import { declareCrate } from './declarations.js';
import * as rules from './rules/index.js';

/** Cargo publishes to the only registry that `publish` names, and else to crates.io. */
function registryOf(publish: unknown): Description['registry'] {
  if (!Array.isArray(publish)) return publish === false ? false : undefined;
  return publish.includes('crates-io') ? undefined : (textsOf(publish)[0] ?? false);
}

function describe(crate: Crate): Description {
  const { manifest, fields, name, version } = crate;
  const canonical = { name: name?.toLowerCase().replaceAll('-', '_'), version: withoutBuildMetadata };
  return {
    identity:
      name && version
        ? { ecosystem: 'cargo', name, version, canonical, versionAt: manifest.at('package', 'version') }
        : undefined,
    isPrivate: fields.publish === false || (Array.isArray(fields.publish) && !fields.publish.includes('crates-io')),
    registry: registryOf(fields.publish),
    declare: async () => declareCrate(crate),
    origin: {
      entry: manifest.entry.path,
      fileName: 'Cargo.toml',
      namePointer: ['package', 'name'],
      name: textOf(fields.name),
    },
    details: {
      description: fields.description,
      license: fields.license,
      edition: fields.edition,
      rust_version: fields['rust-version'],
      features: Object.keys(fieldsOf(manifest.fields.features)),
      dependencies: Object.keys(fieldsOf(manifest.fields.dependencies)),
    },
  };
}

export const CRATE_RULES: RuleSet<Crate> = { parse: parseCrate, describe, rules: Object.values(rules) };
