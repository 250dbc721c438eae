import { execFileSync } from 'node:child_process';
import { linkSync, mkdirSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { digest, json } from '../fixtures/files.js';
import { cacheFolder, installPythonTool, run } from '../tools.js';
import { PROJECTS, project } from './project.js';
import { filesBelow } from './system-downloads.js';

// Debs, rpms, gems, conda packages and images, as their real producers write them.

const NFPM = 'github.com/goreleaser/nfpm/v2/cmd/nfpm@v2.45.2';
const LONG_NAME = `usr/share/demo/${'long-name-'.repeat(15)}.txt`;

/** A root file system with a program, hard and symbolic links, a config file and a long name. */
function stagedTree(name: string): string {
  const folder = project(name, {
    'demo.c': 'int main(void) { return 0; }\n',
    'root/etc/demo.conf': 'answer = 42\n',
    [`root/${LONG_NAME}`]: 'long\n',
    'root/opt/My App/data.txt': 'data\n',
  });
  mkdirSync(join(folder, 'root/usr/bin'));
  run(folder, 'cc', '-o', 'root/usr/bin/demo', 'demo.c');
  linkSync(join(folder, 'root/usr/bin/demo'), join(folder, 'root/usr/bin/demo-twin'));
  symlinkSync('/usr/bin/demo', join(folder, 'root/usr/bin/demo-link'));
  return folder;
}

function buildWithDpkg(output: string): void {
  const folder = stagedTree('dpkg');
  const architecture = run(folder, 'dpkg', '--print-architecture').trim();
  project('dpkg/root/DEBIAN', {
    control: `Package: demo\nVersion: 1:1.0.0~rc1-1\nArchitecture: ${architecture}\nMaintainer: Demo <demo@example.com>\nDepends: libc6 (>= 2.17)\nDescription: A demo\n`,
    conffiles: '/etc/demo.conf\n',
  });
  for (const codec of ['none', 'gzip', 'xz', 'zstd'])
    run(folder, 'dpkg-deb', '--root-owner-group', `-Z${codec}`, '--build', 'root', join(output, `dpkg-${codec}.deb`));
}

function buildWithRpmbuild(output: string): void {
  const folder = stagedTree('rpmbuild');
  run(folder, 'tar', '-czf', 'demo.tar.gz', 'root');
  writeFileSync(
    join(folder, 'demo.spec'),
    `Name: demo\nVersion: 1.0.0\nRelease: 1.%{kind}\nSummary: A demo\nLicense: MIT\nSource0: demo.tar.gz\n%description\nA demo.
%install\ntar -xzf %{SOURCE0} --strip-components=1 -C %{buildroot}\n%post\ntrue
%files\n/usr/bin/*\n/usr/share/demo\n"/opt/My App"\n%config(noreplace) /etc/demo.conf\n%ghost /var/log/demo.log\n`,
  );
  for (const payload of ['w9.gzdio', 'w9.bzdio', 'w6.xzdio', 'w6.lzdio', 'w3.zstdio', 'w.ufdio']) {
    const macros = {
      _topdir: folder,
      _sourcedir: folder,
      _rpmdir: output,
      _srcrpmdir: output,
      _binary_payload: payload,
      kind: payload.replace(/.*\./, ''),
    };
    const flags = Object.entries(macros).flatMap(([name, value]) => ['--define', `${name} ${value}`]);
    run(folder, 'rpmbuild', payload === 'w9.gzdio' ? '-ba' : '-bb', ...flags, 'demo.spec');
  }
}

function buildWithNfpm(output: string): void {
  const tools = cacheFolder('peers', 'nfpm');
  execFileSync('go', ['install', NFPM], { env: { ...process.env, GOBIN: tools }, stdio: 'ignore' });
  const folder = stagedTree('nfpm');
  const contents = [
    { src: 'root/usr/bin/demo', dst: '/usr/bin/demo' },
    { src: '/usr/bin/demo', dst: '/usr/bin/demo-link', type: 'symlink' },
    { src: 'root/etc/demo.conf', dst: '/etc/demo.conf', type: 'config' },
    { src: `root/${LONG_NAME}`, dst: `/${LONG_NAME}` },
    { src: 'root/opt', dst: '/opt', type: 'tree' },
    { dst: '/var/log/demo.log', type: 'ghost' },
  ];
  const arch = run(folder, 'go', 'env', 'GOARCH').trim();
  for (const compression of ['gzip', 'xz', 'zstd']) {
    const settings = {
      name: 'demo',
      arch,
      version: 'v1.0.0-rc.1',
      maintainer: 'Demo <demo@example.com>',
      contents,
      deb: { compression },
      rpm: { compression },
    };
    writeFileSync(join(folder, 'nfpm.yaml'), JSON.stringify(settings));
    for (const kind of ['deb', 'rpm'])
      run(folder, join(tools, 'nfpm'), 'package', '--target', join(output, `nfpm-${compression}.${kind}`));
  }
}

function buildGems(output: string): void {
  const kinds = { plain: '', native: 's.platform = "x86_64-linux"', extension: 's.extensions = ["ext/extconf.rb"]' };
  for (const [name, setting] of Object.entries(kinds)) {
    const folder = project(`gem-${name}`, {
      'lib/demo.rb': 'module Demo; end\n',
      'exe/demo': '#!/usr/bin/env ruby\n',
      'ext/extconf.rb': 'require "mkmf"\n',
      'demo.gemspec': `Gem::Specification.new("${name}", "1.0.0-rc.1") { |s|
        s.summary = "A demo"; s.authors = ["Démo"]; s.license = "MIT"; s.files = Dir["**/*"]
        s.bindir = "exe"; s.executables = ["demo"]; s.add_dependency "rake", "~> 13.0"; ${setting} }`,
    });
    run(folder, 'gem', 'build', 'demo.gemspec', '--output', join(output, `${name}.gem`));
  }
}

function buildConda(output: string): void {
  const cph = join(installPythonTool('conda-package-handling'), 'cph');
  const text = '#!/bin/sh\n';
  const paths = [{ _path: 'bin/demo', path_type: 'hardlink', sha256: digest(text), size_in_bytes: text.length }];
  const folder = project('conda', {
    'tree/bin/demo': text,
    'tree/info/index.json': json({
      name: 'demo',
      version: '1.0.0',
      build: '0',
      build_number: 0,
      license: 'MIT',
      subdir: 'linux-64',
    }),
    'tree/info/paths.json': json({ paths, paths_version: 1 }),
  });
  for (const extension of ['conda', 'tar.bz2'])
    run(folder, cph, 'create', 'tree', `demo-1.0.0-0.${extension}`, '--out-folder', output);
}

/** A base layer of real Debian packages, a program, and a layer that deletes the manuals. */
function buildImages(output: string, debs: readonly string[]): void {
  const folder = stagedTree('image');
  const umoci = (command: string, ...args: string[]): string =>
    run(folder, 'umoci', command, '--image', 'layout:1.0.0', ...args);
  for (const deb of debs) run(folder, 'dpkg-deb', '--extract', deb, 'base');
  run(folder, 'umoci', 'init', '--layout', 'layout');
  umoci('new');
  umoci('insert', '--rootless', 'base', '/');
  umoci('insert', '--rootless', 'root', '/');
  umoci('insert', '--rootless', '--whiteout', '/usr/share/man');
  umoci('config', '--config.entrypoint', 'demo-link');
  run(folder, 'umoci', 'gc', '--layout', 'layout');
  run(folder, 'tar', '-cf', join(output, 'umoci.tar'), '-C', 'layout', '.');
  run(folder, 'skopeo', 'copy', 'oci:layout:1.0.0', `docker-archive:${join(output, 'skopeo-docker.tar')}:demo:1.0.0`);
  run(
    folder,
    'skopeo',
    'copy',
    '--dest-compress-format=zstd',
    `docker-archive:${join(output, 'skopeo-docker.tar')}`,
    `oci-archive:${join(output, 'skopeo-zstd.tar')}:demo:1.0.0`,
  );
}

export function buildSystemPackages(debs: readonly string[]): string[] {
  rmSync(cacheFolder('survey', 'built-system'), { recursive: true });
  const output = cacheFolder('survey', 'built-system');
  for (const build of [buildWithDpkg, buildWithRpmbuild, buildWithNfpm, buildGems, buildConda, buildImages])
    build(output, debs);
  rmSync(PROJECTS, { recursive: true });
  return filesBelow(output);
}
