import { cpSync, mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { cacheFolder, installPeer, ROOT, run } from '../tools.js';

/** Debian's own Python, which sees the build backends that apt installs. */
const PYTHON = '/usr/bin/python3';
const BACKENDS = {
  setuptools: 'setuptools.build_meta',
  hatchling: 'hatchling.build',
  flit_core: 'flit_core.buildapi',
  poetry: 'poetry.core.masonry.api',
};

/** Outside the checkout, because packers leave out whatever git ignores. */
const PROJECTS = mkdtempSync(join(tmpdir(), 'packgate-survey-'));

function project(name: string, files: Record<string, string>): string {
  const folder = join(PROJECTS, name);
  for (const [path, text] of Object.entries({
    'README.md': '# Demo\n\nA project that only exists to be packed.\n',
    ...files,
  })) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), text);
  }
  cpSync(join(ROOT, 'LICENSE'), join(folder, 'LICENSE'));
  return folder;
}

function buildPython(output: string): void {
  for (const [tool, backend] of Object.entries(BACKENDS)) {
    const name = `demo_${tool}`;
    const table =
      tool === 'poetry' ? `[tool.poetry]\nauthors = []\nlicense = "MIT"` : `[project]\nlicense = { file = "LICENSE" }`;
    const pyproject = `[build-system]\nrequires = []\nbuild-backend = "${backend}"\n${table}\nname = "${name}"\nversion = "1.0.0"\ndescription = "Demo"\nreadme = "README.md"\n[${tool === 'poetry' ? 'tool.poetry' : 'project'}.scripts]\ndemo = "${name}:main"\n`;
    run(
      project(name, { 'pyproject.toml': pyproject, [`${name}/__init__.py`]: 'def main():\n    pass\n' }),
      PYTHON,
      '-m',
      'build',
      '--no-isolation',
      '--skip-dependency-check',
      '--outdir',
      output,
    );
  }
}

function buildCrates(output: string): void {
  const manifest = (name: string): string =>
    `[package]\nname = "${name}"\nversion.workspace = true\nedition = "2021"\ndescription = "Demo"\nlicense = "MIT OR Apache-2.0"\n`;
  const folder = project('crates', {
    'Cargo.toml':
      '[workspace]\nmembers = ["demo-lib", "demo-bin"]\nresolver = "2"\n[workspace.package]\nversion = "1.0.0-rc.1+build"\n',
  });
  project('crates/demo-lib', {
    'Cargo.toml': manifest('demo-lib'),
    'src/lib.rs': '',
    'build.rs': 'fn main() {}\n',
    'tests/it.rs': '',
  });
  project('crates/demo-bin', { 'Cargo.toml': manifest('demo-bin'), 'src/main.rs': 'fn main() {}\n' });
  run(folder, 'cargo', 'package', '--workspace', '--offline', '--no-verify', '--allow-dirty');
  for (const name of readdirSync(join(folder, 'target/package')).filter((file) => file.endsWith('.crate')))
    cpSync(join(folder, 'target/package', name), join(output, name));
}

function buildJars(output: string): void {
  const folder = project('java', {
    'org/demo/Main.java': 'package org.demo; public class Main { public static void main(String[] a) {} }\n',
  });
  const keyStore = ['-keystore', 'keys.p12', '-storepass', 'throwaway'];
  run(folder, 'javac', '--release', '11', '-d', 'classes', 'org/demo/Main.java');
  run(
    folder,
    'jar',
    '--create',
    '--file',
    join(output, 'multi-1.0.0.jar'),
    '-C',
    'classes',
    '.',
    '--release',
    '11',
    '-C',
    'classes',
    '.',
  );
  for (const name of ['plain', 'signed'])
    run(
      folder,
      'jar',
      '--create',
      '--file',
      join(output, `${name}-1.0.0.jar`),
      '--main-class',
      'org.demo.Main',
      '-C',
      'classes',
      '.',
    );
  run(folder, 'keytool', '-genkeypair', '-keyalg', 'RSA', '-alias', 'demo', '-dname', 'CN=demo', ...keyStore);
  run(folder, 'jarsigner', ...keyStore, join(output, 'signed-1.0.0.jar'), 'demo');
}

function buildExtensions(output: string): void {
  const vsce = join(installPeer('@vscode/vsce@2'), 'node_modules/@vscode/vsce/vsce');
  const shared = {
    publisher: 'demo',
    version: '1.0.0',
    engines: { vscode: '^1.90.0' },
    repository: 'https://example.com/demo.git',
  };
  const kinds = { code: { main: './out/extension', activationEvents: ['onStartupFinished'] }, theme: {} };
  for (const [name, fields] of Object.entries(kinds)) {
    const folder = project(`vsix-${name}`, {
      'package.json': JSON.stringify({ name, ...shared, ...fields }),
      'out/extension.js': 'exports.activate = () => {};\n',
    });
    run(folder, process.execPath, vsce, 'package', '--no-dependencies', '--out', output);
  }
  const unbundled = project('vsix-unbundled', {
    'package.json': JSON.stringify({ name: 'unbundled', ...shared, ...kinds.code }),
    'out/extension.js': "require('vscode-languageclient/node');\nrequire('yaml');\n",
  });
  run(unbundled, 'npm', 'install', '--ignore-scripts', 'vscode-languageclient@9', 'yaml@2');
  run(unbundled, process.execPath, vsce, 'package', '--out', output);
}

/** Packages that each ecosystem's own tools build from small projects. */
export function buildPackages(): string[] {
  rmSync(cacheFolder('survey', 'built'), { recursive: true });
  const output = cacheFolder('survey', 'built');
  for (const build of [buildPython, buildCrates, buildJars, buildExtensions]) build(output);
  rmSync(PROJECTS, { recursive: true });
  return readdirSync(output).map((name) => join(output, name));
}
