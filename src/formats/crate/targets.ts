import { resolveInside } from '../../package/paths.js';
import { fieldsOf, listOf, textOf, textsOf } from '../../util/fields.js';
import type { Crate } from './cargo-toml.js';

/** A file from which the compiler starts. */
export interface Target {
  path: string;
  requiredFeatures: string[];
}

export function buildScriptOf({ fields, tree }: Crate): string | undefined {
  if (typeof fields.build === 'string') return resolveInside(fields.build);
  return fields.build !== false && tree.has('build.rs') ? 'build.rs' : undefined;
}

/** Where Cargo looks for a program that has no `path`. */
export function defaultPathsOf({ fields }: Crate, name: string): string[] {
  return [`src/bin/${name}.rs`, `src/bin/${name}/main.rs`, ...(name === fields.name ? ['src/main.rs'] : [])];
}

/** The library, the programs and the build script, as far as they are packed. */
export function targetsOf(crate: Crate): Target[] {
  const { manifest, fields, tree } = crate;
  const declared = listOf(manifest.fields.bin)
    .map(fieldsOf)
    .map((bin) => ({
      path: textOf(bin.path) || (defaultPathsOf(crate, textOf(bin.name)).find((path) => tree.has(path)) ?? ''),
      requiredFeatures: textsOf(bin['required-features']),
    }));
  const found =
    fields.autobins === false || declared.length > 0
      ? []
      : tree.paths.filter((path) => /^src\/(?:main|bin\/[^/]+(?:\/main)?)\.rs$/.test(path));
  const hasLibrary = manifest.fields.lib !== undefined || fields.autolib !== false;
  const library = hasLibrary ? textOf(manifest.get('lib', 'path')) || 'src/lib.rs' : '';
  const others = [library, buildScriptOf(crate) ?? '', ...found].map((path) => ({ path, requiredFeatures: [] }));
  return [...others, ...declared]
    .map((target) => ({ ...target, path: resolveInside(target.path) ?? '' }))
    .filter(({ path }) => tree.has(path));
}

/** Those in `[features]`, and the optional dependencies, each of which is one too. */
export function featuresOf({ manifest, dependencies }: Crate): Set<string> {
  const optional = dependencies.filter((pointer) => manifest.get(...pointer, 'optional') === true);
  return new Set([
    ...Object.keys(fieldsOf(manifest.fields.features)),
    ...optional.map((pointer) => String(pointer.at(-1))),
  ]);
}
