import { spawnSync } from 'node:child_process';
import { existsSync, realpathSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseToml } from '../../documents/toml.js';
import { parseYaml } from '../../documents/yaml.js';
import { pathInside } from '../../system/paths.js';
import { isOnPath, pythonProgram } from '../../system/programs.js';
import { versionless } from '../../text/versionless.js';
import { fieldsOf, listOf, textOf } from '../../util/fields.js';
import { toolEnvironment } from '../tools.js';
import { fieldsIn, namesIn, textIn } from './files.js';
import { nodePackCommands } from './node.js';
import { runPacker } from './run-packer.js';

/** One call of a project's own tool, which writes its packages to the folder `out`. */
export interface PackCommand {
  folder: string;
  program: string;
  args(out: string): string[];
  /** Where below `out` the packages land. */
  subfolder?: string;
}

function pythonCommands(cwd: string): PackCommand[] {
  // Many a pyproject.toml only configures linters.
  const { project, 'build-system': buildSystem, tool } = fieldsIn(cwd, 'pyproject.toml', parseToml);
  const uv = fieldsOf(fieldsOf(tool).uv);
  const isPackage =
    (buildSystem ?? project) !== undefined &&
    uv.package !== false &&
    fieldsOf(fieldsOf(tool).poetry)['package-mode'] !== false;
  if (!isPackage && !uv.workspace && !existsSync(join(cwd, 'setup.py'))) return [];

  if (isOnPath('uv') && (uv.workspace || existsSync(join(cwd, 'uv.lock')) || !hasPythonBuild()))
    return [
      {
        folder: cwd,
        program: 'uv',
        args: (out) => ['build', ...(uv.workspace ? ['--all-packages'] : []), '--out-dir', out],
      },
    ];
  return [{ folder: cwd, program: pythonProgram(), args: (out) => ['-m', 'build', '--outdir', out] }];
}

/** A bare folder named `build` imports too, so this asks for a part of the real module. */
function hasPythonBuild(): boolean {
  return spawnSync(pythonProgram(), ['-c', 'import build.env'], { cwd: tmpdir(), env: toolEnvironment() }).status === 0;
}

async function cargoCommands(cwd: string, signal: AbortSignal | undefined): Promise<PackCommand[]> {
  if (!existsSync(join(cwd, 'Cargo.toml'))) return [];

  const metadata = await runPacker(cwd, 'cargo', ['metadata', '--no-deps', '--format-version', '1'], signal);
  // `publish = false` reads as an empty list of registries.
  const crates = listOf(fieldsOf(JSON.parse(metadata)).packages)
    .map(fieldsOf)
    .filter(({ publish }) => !Array.isArray(publish) || publish.length > 0)
    .filter(({ manifest_path }) => pathInside(realpathSync(cwd), textOf(manifest_path)) !== undefined);
  const selection = crates.flatMap(({ name }) => ['--package', textOf(name)]);
  // Building is the job of another step, and what that leaves in the tree must not stop this one.
  const args = (out: string): string[] => [
    'package',
    ...selection,
    '--no-verify',
    '--allow-dirty',
    '--target-dir',
    out,
  ];
  return crates.length > 0 ? [{ folder: cwd, program: 'cargo', args, subfolder: 'package' }] : [];
}

/** Helm refuses to pack a chart without its dependencies, and repositories seldom commit them. */
function lacksSubcharts(chart: string): boolean {
  const present = namesIn(join(chart, 'charts'));
  const needed = listOf(fieldsIn(chart, 'Chart.yaml', parseYaml).dependencies).map((item) =>
    textOf(fieldsOf(item).name),
  );
  return needed.some((name) => !present.some((file) => file === name || versionless(file) === `${name}-*.tgz`));
}

/** The chart in the working folder, or those in the folders where chart repositories keep them. */
function helmCommands(cwd: string): PackCommand[] {
  const isChart = (folder: string): boolean => existsSync(join(folder, 'Chart.yaml'));
  const homes = ['chart', 'charts', 'helm'].map((name) => join(cwd, name));
  const chartsIn = (home: string): string[] =>
    isChart(home)
      ? [home]
      : namesIn(home)
          .map((name) => join(home, name))
          .filter(isChart);
  return (isChart(cwd) ? [cwd] : homes.flatMap(chartsIn)).map((folder) => ({
    folder,
    program: 'helm',
    args: (out) => ['package', '.', '--destination', out, ...(lacksSubcharts(folder) ? ['--dependency-update'] : [])],
  }));
}

function gemCommands(cwd: string): PackCommand[] {
  return namesIn(cwd)
    .filter((name) => name.endsWith('.gemspec'))
    .map((name) => ({
      folder: cwd,
      program: 'gem',
      args: (out) => ['build', `./${name}`, '--output', join(out, name.replace(/spec$/, ''))],
    }));
}

/** How to pack each project in the working folder. */
export async function packCommandsFor(cwd: string, signal: AbortSignal | undefined): Promise<PackCommand[]> {
  const pythons = pythonCommands(cwd);
  // Beside a Python package that is built with it, a crate is that package's source.
  const isExtension = pythons.length > 0 && /maturin|setuptools[-_]rust/.test(textIn(cwd, 'pyproject.toml') ?? '');
  const crates = isExtension ? [] : await cargoCommands(cwd, signal);
  return [...nodePackCommands(cwd), ...pythons, ...crates, ...helmCommands(cwd), ...gemCommands(cwd)];
}
