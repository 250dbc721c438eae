import { namesIn } from './files.js';
import { packageManagerOf, publicNodePackages } from './node.js';

/** By the files that mark a project: how it is packed, and whether `--pack` can do that. */
const PACK_COMMANDS: [marker: RegExp, command: string, isBuiltIn: boolean][] = [
  [/^(?:pyproject\.toml|setup\.py)$/, 'python -m build', true],
  [/^Cargo\.toml$/, 'cargo package', true],
  [/^Chart\.yaml$/, 'helm package .', true],
  [/^charts$/, 'helm package charts/*', true],
  [/\.gemspec$/, 'gem build', true],
  [/^pom\.xml$/, 'mvn package', false],
  [/^(?:build|settings)\.gradle(?:\.kts)?$/, './gradlew assemble', false],
  [/\.(?:slnx?|[cf]sproj)$/, 'dotnet pack', false],
  [/^\.?goreleaser\.ya?ml$/, 'goreleaser release --snapshot', false],
  [/^\.vscodeignore$/, 'npx @vscode/vsce package', false],
];

const NODE_COMMANDS = { npm: 'npm pack', pnpm: 'pnpm -r pack', yarn: 'yarn pack' };

/** What to do when nothing was found, going by the project in the working folder. */
export function adviceFor(cwd: string): string[] {
  const names = namesIn(cwd);
  const fitting = PACK_COMMANDS.filter(([marker]) => names.some((name) => marker.test(name)));
  const commands = fitting.map(([, command]) => command);
  const hasNodePackages = publicNodePackages(cwd).length > 0;
  if (hasNodePackages) commands.unshift(NODE_COMMANDS[packageManagerOf(cwd)]);

  if (commands.length === 0) return ['Run the build first, or name the files to check.'];
  const canPack = hasNodePackages || fitting.some(([, , isBuiltIn]) => isBuiltIn);
  return [
    `Run ${commands.map((command) => `\`${command}\``).join(' and ')} first, or name the files to check.`,
    ...(canPack ? ['Or let packgate pack: `check --pack`, or the input `pack: true`.'] : []),
  ];
}
