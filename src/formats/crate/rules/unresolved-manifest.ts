import type { Rule } from '../../../rules/rule.js';
import { fieldName, msg } from '../../../text/message.js';
import type { Pointer } from '../../../text/pointer.js';
import { fieldsOf } from '../../../util/fields.js';
import type { Crate } from '../cargo-toml.js';

export const crateUnresolvedManifest: Rule<Crate> = {
  id: 'crate/unresolved-manifest',
  class: 'schema_error',
  level: 'error',
  summary: '`Cargo.toml` still has `[patch]` or `workspace = true`.',
  why: 'Outside its workspace, Cargo cannot load the manifest, or builds it with other dependencies.',
  example: 'demo-1.0.0/Cargo.toml:6: package.edition is inherited from a workspace, which users do not have.',
  fix: 'Write the crate with `cargo package`. It resolves both.',
  check({ manifest, fields, dependencies }, report): void {
    if (Object.keys(fieldsOf(manifest.fields.patch)).length > 0)
      report('Cargo.toml has a [patch] section.', manifest.at('patch'));
    const packageKeys = Object.keys(fields).filter((key) => key !== 'metadata');
    const inheritable: Pointer[] = [...packageKeys.map((key) => ['package', key]), ['lints'], ...dependencies];
    for (const pointer of inheritable) {
      if (manifest.get(...pointer, 'workspace') === true)
        report(
          msg`${fieldName(pointer)} is inherited from a workspace, which users do not have.`,
          manifest.at(...pointer),
        );
    }
  },
};
