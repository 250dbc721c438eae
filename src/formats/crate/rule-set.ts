import { type Description, withoutBuildMetadata } from '../../package/description.js';
import type { RuleSet } from '../../rules/rule.js';
import { fieldsOf, textOf } from '../../util/fields.js';
import { type Crate, parseCrate } from './cargo-toml.js';
import * as rules from './rules/index.js';

function describe({ manifest, fields, name, version }: Crate): Description {
  const canonical = { name: name?.toLowerCase().replaceAll('-', '_'), version: withoutBuildMetadata };
  return {
    identity:
      name && version
        ? { ecosystem: 'cargo', name, version, canonical, versionAt: manifest.at('package', 'version') }
        : undefined,
    isPrivate: fields.publish === false || (Array.isArray(fields.publish) && !fields.publish.includes('crates-io')),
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
