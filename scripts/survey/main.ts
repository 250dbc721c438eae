// npm run survey [PART…]. Runs packgate over real packages. docs/survey.md has the method and the result.

import { readdirSync } from 'node:fs';
import { basename } from 'node:path';
import { compareBytes } from '../../src/util/strings.js';
import { cacheFolder, requireCommands, run } from '../tools.js';
import { printBrokenAgainstPublished, printBrokenReleases } from './broken.js';
import { printBrokenNpmReleases } from './broken-npm.js';
import { buildPackages } from './built.js';
import { buildSystemPackages } from './built-system.js';
import { downloadCrates } from './cargo-stacks.js';
import { printInstallerVerdicts } from './installers.js';
import { downloadJars } from './maven-stacks.js';
import { installNpmStacks } from './npm-stacks.js';
import { downloadSdists, downloadWheels } from './python-stacks.js';
import { printConsecutiveReleases } from './releases.js';
import { printSets, rowsIn } from './results.js';
import { downloadCondaPackages, downloadDebs, filesBelow } from './system-downloads.js';

/** Unpacks Debian's own packages, since installed copies may have been patched. */
function fromDebian(extension: string): string[] {
  const folder = cacheFolder('survey', 'debian');
  if (readdirSync(folder).length === 0) {
    run(folder, 'apt-get', 'download', ...rowsIn('debian.txt').flat());
    for (const name of readdirSync(folder)) run(folder, 'dpkg-deb', '--extract', name, 'files');
  }
  return filesBelow(folder).filter((path) => path.endsWith(extension));
}

const PARTS: Record<string, () => Promise<void> | void> = {
  async npm(): Promise<void> {
    printSets({ npm: installNpmStacks() });
    await printBrokenNpmReleases();
  },
  async python(): Promise<void> {
    const wheels = downloadWheels();
    // In one run, so that each wheel meets its sdist.
    printSets({
      'wheels and sdists': [...wheels, ...(await downloadSdists(wheels))].sort((a, b) =>
        compareBytes(basename(a), basename(b)),
      ),
    });
    await printBrokenReleases('pypi');
  },
  async java(): Promise<void> {
    printSets({ jars: downloadJars() });
    await printBrokenReleases('maven');
  },
  async rust(): Promise<void> {
    printSets({ crates: downloadCrates() });
    await printBrokenReleases('cargo');
  },
  async changes(): Promise<void> {
    await printConsecutiveReleases('releases.txt');
    await printBrokenAgainstPublished();
  },
  system(): void {
    requireCommands(
      ['apt-get', 'cc', 'gem', 'micromamba', 'python3', 'rpmbuild', 'skopeo', 'umoci'],
      'docs/survey.md lists what to install.',
    );
    const debs = downloadDebs();
    printSets({
      "Debian's debs": debs,
      "conda-forge's packages": downloadCondaPackages(),
      'built here': buildSystemPackages(debs),
    });
  },
  installers(): void {
    requireCommands(['dpkg', 'gem', 'micromamba', 'rpm'], 'docs/survey.md lists what to install.');
    printInstallerVerdicts();
  },
  built(): void {
    requireCommands(['apt-get', 'cargo', 'cc', 'javac', 'mvn', 'python3'], 'docs/survey.md lists what to install.');
    printSets({
      'Debian jars': fromDebian('.jar'),
      'Debian wheels': fromDebian('.whl'),
      'built here': buildPackages(),
    });
  },
};

const named = process.argv.slice(2);
for (const name of named.length > 0 ? named : Object.keys(PARTS)) {
  const part = PARTS[name];
  if (!part) throw new Error(`There is no part "${name}". The parts are ${Object.keys(PARTS).join(', ')}.`);
  await part();
}
