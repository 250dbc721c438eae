import { existsSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';

// What build tools write besides their products: copies of dependencies and of test data, and steps on the way.

const TOOL_FOLDERS = new Set([
  '.eggs',
  '__pycache__',
  '.next',
  '.nuxt',
  '.turbo',
  '.nx',
  '.angular',
  '.idea',
  '.vscode-test',
  '_deps',
  'Pods',
]);

/** Tests write where they like in these two folders, so only the places of products are searched. */
const MAVEN_PRODUCTS = /^(?:dist\w*|release|jreleaser|rpm|products|wheels|package)$/;
const GRADLE_PRODUCTS = /^(?:libs|dist\w*|outputs|release|jreleaser|packages)$/;

/** For a folder whose build file is elsewhere, by its name. */
const SCRATCH_IN: Record<string, RegExp> = {
  target: /^(?:(?:test-)?classes|dependency|generated-.*|tmp|it|local-repo|(?:nexus|central)-staging)$/,
  build: /^(?:resources|classes|tmp|intermediates|generated|reports|test-results|(?:lib|bdist|temp)\..*)$/,
};

const CARGO_COPIES = ['tmp-crate', 'tmp-registry'];
const CARGO_STEPS = ['build', 'deps', 'incremental'];

function holdsAny(folder: string, ...names: string[]): boolean {
  return names.some((name) => existsSync(join(folder, name)));
}

/** `path` is absolute. */
export function isScratchFolder(path: string): boolean {
  const [name, parent] = [basename(path), dirname(path)];
  const [parentName, project] = [basename(parent), dirname(parent)];
  if (TOOL_FOLDERS.has(name)) return true;

  if (parentName === 'target' && holdsAny(project, 'pom.xml')) return !MAVEN_PRODUCTS.test(name);
  if (parentName === 'build' && holdsAny(project, 'build.gradle', 'build.gradle.kts'))
    return !GRADLE_PRODUCTS.test(name) || ['buildSrc', 'build-logic'].includes(basename(project));
  if (Object.hasOwn(SCRATCH_IN, parentName) && SCRATCH_IN[parentName]?.test(name)) return true;

  // Cargo unpacks each crate beside itself, to try a build.
  if (parentName === 'package' && basename(project) === 'target') return !CARGO_COPIES.includes(name);
  if (CARGO_STEPS.includes(name) && holdsAny(parent, '.fingerprint')) return true;

  if (name === 'charts') return holdsAny(parent, 'Chart.yaml');
  if (name === 'obj') return holdsAny(path, 'project.assets.json');
  return name === 'lib' && parentName === 'build' && holdsAny(project, 'setup.py', 'pyproject.toml');
}

/** Whether a file is a copy or an earlier stage of one of the others. */
function isSuperseded(file: string, all: ReadonlySet<string>): boolean {
  const [name, folder] = [basename(file), dirname(file)];
  // Maven's shade plugin keeps the jar that it replaces.
  if (/^original-.+\.jar$/.test(name)) return all.has(join(folder, name.slice('original-'.length)));

  const rank = CARGO_COPIES.indexOf(basename(folder));
  return rank >= 0 && ['.', ...CARGO_COPIES.slice(0, rank)].some((other) => all.has(join(folder, '..', other, name)));
}

export function withoutScratchCopies(files: readonly string[]): string[] {
  const all = new Set(files);
  return files.filter((file) => !isSuperseded(file, all));
}
