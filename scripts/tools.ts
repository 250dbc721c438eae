import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const ROOT: string = fileURLToPath(new URL('..', import.meta.url));
export const CLI: string = join(ROOT, 'dist/cli.js');

/** A folder for downloads and workloads, which git ignores. */
export function cacheFolder(...names: string[]): string {
  const folder = join(ROOT, '.cache', ...names);
  mkdirSync(folder, { recursive: true });
  return folder;
}

/** The project's files under `folder` whose names end in `ending`, as paths from its root with forward slashes. */
export function filesIn(folder: string, ending: string): string[] {
  return readdirSync(join(ROOT, folder), { recursive: true, encoding: 'utf8' })
    .map((path) => `${folder}/${path.replaceAll('\\', '/')}`)
    .filter((path) => path.endsWith(ending));
}

export function run(cwd: string, command: string, ...args: string[]): string {
  return execFileSync(command, args, { cwd, encoding: 'utf8', maxBuffer: 2 ** 30, stdio: ['ignore', 'pipe', 'pipe'] });
}

export function requireCommands(commands: readonly string[], advice: string): void {
  const missing = commands.filter((command) => spawnSync(command, ['--version']).error);
  if (missing.length === 0) return;
  console.error(`Missing: ${missing.join(', ')}. ${advice}`);
  process.exit(2);
}

/** Installs a peer tool outside the project's own dependencies, and gives the folder that holds its node_modules. */
export function installPeer(spec: string): string {
  const folder = cacheFolder('peers', spec.replace(/\W+/g, '-'));
  if (existsSync(join(folder, 'node_modules'))) return folder;
  writeFileSync(join(folder, 'package.json'), '{}');
  run(folder, 'npm', 'install', '--ignore-scripts', spec);
  return folder;
}

export const PUBLINT = 'publint@0.3.25';

/** The tarballs of npm packages, fetched once. */
export function fetchPackages(folder: string, specs: readonly string[]): string[] {
  const has = (spec: string): boolean => {
    const stem = spec.replace(/^@/, '').replace(/@.*/, '').replace('/', '-');
    return readdirSync(folder).some(
      (name) => name.startsWith(`${stem}-`) && /^\d+\.\d+\.\d/.test(name.slice(stem.length + 1)),
    );
  };
  const missing = specs.filter((spec) => !has(spec));
  if (missing.length > 0) run(folder, 'npm', 'pack', '--silent', '--ignore-scripts', ...missing);
  return readdirSync(folder)
    .sort()
    .map((name) => join(folder, name));
}

export function markdownTable(header: readonly string[], rows: readonly (readonly (string | number)[])[]): string {
  return [header, header.map(() => '---'), ...rows].map((row) => `| ${row.join(' | ')} |`).join('\n');
}

/** Installs a project from PyPI into an environment of its own, and gives the folder of its commands. */
export function installPythonTool(project: string): string {
  const environment = cacheFolder('python', project);
  run(environment, 'python3', '-m', 'venv', '.');
  run(environment, join(environment, 'bin/pip'), 'install', '--quiet', project);
  return join(environment, 'bin');
}
