import type { Declaration } from '../../package/declarations.js';
import { declareNames, declareValue } from '../../package/declarations.js';
import type { Pointer } from '../../text/pointer.js';
import { fieldsOf, listOf, scalarText, textOf, textsOf } from '../../util/fields.js';
import type { Crate } from './cargo-toml.js';
import { buildScriptOf, featuresOf } from './targets.js';

function declareDependency({ manifest }: Crate, pointer: Pointer): Declaration[] {
  const table = String(pointer.at(-2));
  if (table.startsWith('dev')) return [];
  const written = manifest.get(...pointer);
  const notes = [table.startsWith('build') && 'build', fieldsOf(written).optional === true && 'optional'].filter(
    Boolean,
  );
  const range = scalarText(fieldsOf(written).version ?? written);
  return [
    {
      kind: 'dependency',
      name: String(pointer.at(-1)),
      value: notes.length > 0 ? `${range} (${notes.join(', ')})` : range,
    },
  ];
}

/** An optional dependency is no feature once any feature names it as `dep:name`. */
function offeredFeatures(crate: Crate): string[] {
  const declared = fieldsOf(crate.manifest.fields.features);
  const enabled = new Set(Object.values(declared).flatMap(textsOf));
  return [...featuresOf(crate)].filter(
    (name) => name !== 'default' && (Object.hasOwn(declared, name) || !enabled.has(`dep:${name}`)),
  );
}

function programsOf({ manifest, fields, tree }: Crate): string[] {
  const declared = listOf(manifest.fields.bin).map((bin) => textOf(fieldsOf(bin).name));
  if (declared.length > 0 || fields.autobins === false) return declared;
  const inFolder = tree.paths.flatMap((path) => /^src\/bin\/([^/]+?)(?:\/main)?\.rs$/.exec(path)?.[1] ?? []);
  return tree.has('src/main.rs') ? [textOf(fields.name), ...inFolder] : inFolder;
}

export function declareCrate(crate: Crate): Declaration[] {
  const { manifest, fields, dependencies, tree } = crate;
  const buildScript = buildScriptOf(crate);
  return [
    ...declareValue('install_script', 'build', buildScript, { entry: tree.get(buildScript ?? '')?.path }),
    ...dependencies.flatMap((pointer) => declareDependency(crate, pointer)),
    ...declareNames('command', programsOf(crate)),
    ...declareNames('feature', offeredFeatures(crate)),
    ...declareValue('license', '', fields.license ?? fields['license-file']),
    ...declareValue('runtime', 'Rust', fields['rust-version'], manifest.at('package', 'rust-version')),
  ];
}
