import type { Rule } from '../../../rules/rule.js';
import { msg, quote } from '../../../text/message.js';
import { fieldsOf, listOf, textOf, textsOf } from '../../../util/fields.js';
import type { Crate } from '../cargo-toml.js';
import { featuresOf } from '../targets.js';

export const crateFeature: Rule<Crate> = {
  id: 'crate/feature',
  class: 'schema_error',
  level: 'error',
  summary: 'A feature turns on something that is neither a feature nor a dependency.',
  why: 'Cargo cannot load the manifest.',
  example: 'demo-1.0.0/Cargo.toml:7: The feature "a" turns on "gone", which the manifest does not have.',
  fix: 'Write the crate with `cargo package`.',
  check(crate, report): void {
    const { manifest, dependencies } = crate;
    const [features, packages] = [featuresOf(crate), new Set(dependencies.map((pointer) => pointer.at(-1)))];
    for (const [name, items] of Object.entries(fieldsOf(manifest.fields.features))) {
      for (const item of textsOf(items)) {
        const [, plain, ofFeature] = /^dep:(.*)|^([^/?]*)\??\//s.exec(item) ?? [];
        const dependency = plain ?? ofFeature;
        if (dependency === undefined ? !features.has(item) : !packages.has(dependency))
          report(msg`The feature ${quote(name)} turns on ${quote(item)}, which the manifest does not have.`, {
            ...manifest.at('features', name),
            subject: item,
          });
      }
    }
  },
};

export const crateDroppedTarget: Rule<Crate> = {
  id: 'crate/dropped-target',
  class: 'schema_error',
  level: 'warning',
  summary: "The author's manifest declares a program or a build script that the packed one has lost.",
  why: 'Cargo drops a target whose file is not packed, with no more than a warning, and its own verification then passes.',
  example: 'demo-1.0.0/Cargo.toml.orig:7: Cargo dropped the program "tool", because its file is not packed.',
  fix: 'Add the file to `include` in Cargo.toml, or take it out of `exclude`.',
  check({ manifest, fields, original }, report): void {
    const kept = new Set(listOf(manifest.fields.bin).map((bin) => fieldsOf(bin).name));
    for (const [index, bin] of listOf(original?.fields.bin).entries()) {
      const { name } = fieldsOf(bin);
      if (!kept.has(name))
        report(msg`Cargo dropped the program ${quote(name)}, because its file is not packed.`, {
          ...original?.at('bin', index),
          subject: textOf(name),
        });
    }
    const build = original?.get('package', 'build');
    if (typeof build === 'string' && !fields.build)
      report(
        msg`Cargo dropped the build script ${quote(build)}, because it is not packed.`,
        original?.at('package', 'build'),
      );
  },
};
