import { existsSync, readdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { cacheFolder, run } from '../tools.js';

const DEBIAN_TOOLS = ['dpkg-dev', 'rpm', 'ruby', 'umoci', 'skopeo', 'lintian', 'default-jre-headless', 'python3-pip'];
const CONDA_TOOLS = ['conda', 'conda-package-handling', 'git', 'jq'];

export function filesBelow(folder: string): string[] {
  const found = readdirSync(folder, { withFileTypes: true, recursive: true }).filter((file) => file.isFile());
  return found.map(({ parentPath, name }) => join(parentPath, name)).sort();
}

/** What apt fetches to install these tools on a system that has nothing. */
export function downloadDebs(): string[] {
  const folder = dirname(cacheFolder('survey', 'apt', 'partial'));
  const settings = ['Dir::State::status=/dev/null', `Dir::Cache::archives=${folder}`, 'Debug::NoLocking=true'].flatMap(
    (setting) => ['-o', setting],
  );
  run(folder, 'apt-get', 'install', '--yes', '--download-only', ...settings, ...DEBIAN_TOOLS);
  return filesBelow(folder).filter((path) => path.endsWith('.deb'));
}

/** The folder of an environment with conda in it. */
export function installConda(): string {
  const root = cacheFolder('survey', 'conda');
  const environment = join(root, 'environment');
  if (!existsSync(environment))
    run(
      root,
      'micromamba',
      'create',
      '--yes',
      '--quiet',
      '--root-prefix',
      root,
      '--prefix',
      environment,
      '--channel',
      'conda-forge',
      ...CONDA_TOOLS,
    );
  return environment;
}

/** The packages of that environment. The cache also holds them unpacked, with their own test data. */
export function downloadCondaPackages(): string[] {
  const cache = join(dirname(installConda()), 'pkgs');
  return filesBelow(cache).filter(
    (path) => /\.(?:conda|tar\.bz2)$/.test(path) && existsSync(join(path.replace(/\.(?:conda|tar\.bz2)$/, ''), 'info')),
  );
}
