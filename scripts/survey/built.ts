import { cpSync, readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { cacheFolder, installPeer, run } from '../tools.js';
import { buildPython } from './built-python.js';
import { PROJECTS, project } from './project.js';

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

/** A library that has a dependency shaded in, beside its sources. */
function buildWithMaven(output: string): void {
  const plugin = (name: string, version: string, goal: string, settings: string = ''): string =>
    `<plugin><artifactId>maven-${name}-plugin</artifactId><version>${version}</version><executions><execution><goals><goal>${goal}</goal></goals>${settings}</execution></executions></plugin>`;
  const shading = `<configuration>
    <relocations><relocation><pattern>org.slf4j</pattern><shadedPattern>org.demo.slf4j</shadedPattern></relocation></relocations>
    <transformers><transformer implementation="org.apache.maven.plugins.shade.resource.ServicesResourceTransformer"/></transformers>
    <filters><filter><artifact>*:*</artifact><excludes><exclude>META-INF/versions/**</exclude></excludes></filter></filters>
  </configuration>`;
  const folder = project('maven', {
    'pom.xml': `<project><modelVersion>4.0.0</modelVersion>
      <groupId>org.demo</groupId><artifactId>shaded</artifactId><version>1.0.0</version>
      <properties><maven.compiler.source>11</maven.compiler.source><maven.compiler.target>11</maven.compiler.target></properties>
      <dependencies><dependency><groupId>org.slf4j</groupId><artifactId>slf4j-simple</artifactId><version>2.0.17</version></dependency></dependencies>
      <build><plugins>${plugin('shade', '3.6.0', 'shade', shading)}${plugin('source', '3.3.1', 'jar-no-fork')}</plugins></build>
    </project>`,
    'src/main/java/org/demo/Demo.java': 'package org.demo; public class Demo {}\n',
  });
  run(folder, 'mvn', '--batch-mode', '--quiet', 'package');
  for (const name of readdirSync(join(folder, 'target')).filter((file) => file.endsWith('.jar')))
    cpSync(join(folder, 'target', name), join(output, name));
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
  for (const build of [buildPython, buildCrates, buildJars, buildWithMaven, buildExtensions]) build(output);
  rmSync(PROJECTS, { recursive: true });
  return readdirSync(output).map((name) => join(output, name));
}
