import type { Declaration } from '../../../package/declarations.js';
import { declareNames, declareValue } from '../../../package/declarations.js';
import { baseName } from '../../../package/paths.js';
import { isSamplePath } from '../../../package/samples.js';
import { compareVersions } from '../../../text/version-order.js';
import { versionless } from '../../../text/versionless.js';
import { declareDistribution } from '../declarations.js';
import type { Distribution } from '../distribution.js';
import { VENDORED } from '../names.js';
import type { Wheel } from './dist-info.js';
import type { WheelModule } from './modules.js';
import { glibcMinorOf, platformFamilyOf } from './platforms.js';

function isPublicPackage({ name, kind, path }: WheelModule): boolean {
  return kind === 'package' && !/^$|(?:^|\.)_/.test(name) && !isSamplePath(path) && !VENDORED.test(path);
}

/** The oldest system that any of the wheel's tags allows. */
function oldestSystems(platforms: readonly string[]): Declaration[] {
  const glibc = platforms.flatMap((tag) => glibcMinorOf(tag) ?? []).map((minor) => `2.${minor}`);
  const macOS = platforms.flatMap((tag) => /^macosx_(\d+_\d+)_/.exec(tag)?.[1]?.replace('_', '.') ?? []);
  return [
    ...declareValue('runtime', 'glibc', glibc.sort(compareVersions)[0]),
    ...declareValue('runtime', 'macOS', macOS.sort(compareVersions)[0]),
  ];
}

export function declareWheel(
  { name, library, modules, entryPoints }: Wheel,
  distribution: Distribution,
): Declaration[] {
  const platforms = name?.platforms ?? [];
  // Python runs the import lines of such a file at every start.
  const startupFiles = [...library].filter(([path]) => /^[^/]+\.pth$/.test(path));
  const scriptFiles = distribution.tree.paths.filter((path) => /^[^/]+\.data\/scripts\/[^/]+$/.test(path));
  return [
    ...declareDistribution(distribution),
    ...startupFiles.map(
      ([path, entry]): Declaration => ({
        kind: 'install_script',
        name: versionless(path),
        value: '',
        at: { entry: entry.path },
      }),
    ),
    ...(entryPoints?.scripts ?? []).flatMap((script) => declareValue('command', script.name, script.target)),
    ...declareNames('command', scriptFiles.map(baseName)),
    ...(entryPoints?.plugins ?? []).flatMap((plugin) =>
      declareValue('entry_point', `${plugin.group}: ${plugin.name}`, plugin.target),
    ),
    ...declareNames(
      'package',
      [...modules.byName.values()].filter(isPublicPackage).map((module) => module.name),
    ),
    ...oldestSystems(platforms),
    ...declareNames('platform', platforms.map(platformFamilyOf)),
  ];
}
