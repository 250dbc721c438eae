import type { Declaration } from '../../package/declarations.js';
import { declareNames, declareValue } from '../../package/declarations.js';
import { baseName } from '../../package/paths.js';
import type { NugetPackage } from './nuspec.js';

export function frameworksOf({ tree }: NugetPackage): string[] {
  return [...new Set(tree.paths.flatMap((path) => /^lib\/([^/]+)\//.exec(path)?.[1] ?? []))];
}

export function declareNugetPackage(nuget: NugetPackage): Declaration[] {
  const { nuspec, tree } = nuget;
  const scripts = [...tree.files].filter(([path]) => /^tools\/(?:[^/]+\/)?(?:init|install)\.ps1$/i.test(path));
  const runtimes = tree.paths.flatMap((path) => /^runtimes\/([^/]+)\//.exec(path)?.[1] ?? []);
  return [
    ...scripts.map(
      ([path, entry]): Declaration => ({
        kind: 'install_script',
        name: baseName(path),
        value: '',
        at: { entry: entry.path },
      }),
    ),
    ...nuspec.dependencyGroups.flat().map(
      (item): Declaration => ({
        kind: 'dependency',
        name: item.attribute('id') ?? '',
        value: item.attribute('version') ?? '',
      }),
    ),
    ...declareValue('license', '', nuspec.text('license') || nuspec.text('licenseUrl')),
    ...declareNames('platform', [...frameworksOf(nuget), ...runtimes]),
  ];
}
