import { filesOf } from '../../archive/entry.js';
import { declareValue } from '../../package/declarations.js';
import type { Description } from '../../package/description.js';
import type { Package } from '../../package/package.js';
import { normalise } from '../../package/paths.js';
import { compareBytes } from '../../util/strings.js';
import { APP_MANIFESTS } from './files.js';
import type { App, Kit } from './model.js';

// The details have the names that NAH's own `inspect` gives them.

function filesUnder({ entries }: Package, folder: string): string[] {
  const paths = filesOf(entries)
    .filter(({ size }) => size > 0)
    .map(({ path }) => normalise(path));
  return paths.filter((path) => path.startsWith(folder));
}

export function describeApp(app: App | undefined, pkg: Package): Description {
  const needs = app?.kitId.value ? { name: app.kitId.value, range: app.kitRange.value } : undefined;
  return {
    identity: app && {
      ecosystem: 'nap',
      isPerFolder: true,
      name: app.id.value,
      version: app.version.value,
      needs,
      versionAt: app.version.where(),
    },
    declare: async () => [
      ...(needs ? [{ kind: 'dependency', name: needs.name, value: needs.range } as const] : []),
      ...declareValue('entry_point', 'entrypoint', app?.entrypoint),
    ],
    details: {
      generation: app?.generation ?? '',
      app_id: app?.id.value ?? '',
      app_version: app?.version.value ?? '',
      nak_id: app?.kitId.value ?? '',
      nak_version_req: app?.kitRange.value ?? '',
      entrypoint: app?.entrypoint ?? '',
      has_embedded_manifest: app?.source.startsWith('embedded:') ?? false,
      has_manifest_file: APP_MANIFESTS.some((name) => pkg.tree.has(name)),
      manifest_source: app?.source ?? '',
      binaries: filesUnder(pkg, 'bin/'),
      libraries: filesUnder(pkg, 'lib/'),
      assets: filesUnder(pkg, 'share/'),
    },
  };
}

export function describeKit(kit: Kit | undefined, pkg: Package): Description {
  const loaders = kit?.loaders ?? {};
  const [firstName = ''] = Object.keys(loaders).sort(compareBytes);
  const loader = loaders.default ?? loaders[firstName];
  return {
    identity: kit && {
      ecosystem: 'nak',
      isPerFolder: true,
      name: kit.id.value,
      version: kit.version.value,
      coexists: true,
      versionAt: kit.version.where(),
    },
    declare: async () =>
      Object.entries(loaders).flatMap(([name, { exec_path }]) => declareValue('entry_point', name, exec_path)),
    details: {
      generation: kit?.generation ?? '',
      schema: kit?.schema ?? '',
      nak_id: kit?.id.value ?? '',
      nak_version: kit?.version.value ?? '',
      resource_root: kit?.resourceRoot ?? '',
      lib_dirs: kit?.libDirs ?? [],
      has_loader: loader !== undefined,
      loader_exec_path: loader?.exec_path ?? '',
      loader_args_template: loader?.args_template ?? [],
      execution_cwd: kit?.cwd ?? '',
      resources: filesUnder(pkg, 'resources/'),
      libraries: filesUnder(pkg, 'lib/'),
      binaries: filesUnder(pkg, 'bin/'),
    },
  };
}
