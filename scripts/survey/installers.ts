import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { extname, join, relative } from 'node:path';
import { groupBy } from '../../src/util/collections.js';
import { fieldsOf } from '../../src/util/fields.js';
import { shorten } from '../../src/util/strings.js';
import { markdownTable, ROOT, run } from '../tools.js';
import { check } from './results.js';
import { filesBelow, installConda } from './system-downloads.js';

// Gives each fixture of a deb, an rpm, a gem or a conda package to the real installer, and compares the verdicts.

/** Each installs into `root`, an empty folder. Dependencies and the machine's own processor are no concern here. */
const INSTALLERS: Record<string, (file: string, root: string) => void> = {
  '.deb'(file, root): void {
    for (const folder of ['var/lib/dpkg', 'usr/bin']) mkdirSync(join(root, folder), { recursive: true });
    run(
      root,
      'dpkg',
      `--root=${root}`,
      '--log=/dev/null',
      '--force-depends,not-root,script-chrootless',
      '--install',
      file,
    );
  },
  '.rpm'(file, root): void {
    run(root, 'rpm', `--root=${root}`, '--nodeps', '--noscripts', '--install', file);
  },
  '.gem'(file, root): void {
    run(root, 'gem', 'install', '--local', '--ignore-dependencies', '--no-document', `--install-dir=${root}`, file);
  },
  '.conda'(file, root): void {
    const env = { ...process.env, CONDA_PKGS_DIRS: join(root, 'cache'), CONDA_REGISTER_ENVS: 'false' };
    execFileSync(
      join(installConda(), 'bin/conda'),
      ['create', '--yes', '--quiet', '--offline', `--prefix=${join(root, 'environment')}`, file],
      { env, stdio: 'pipe' },
    );
  },
};

/** What the installer says, if it refuses the file. */
function findRefusal(file: string): string | undefined {
  const scratch = mkdtempSync(join(tmpdir(), 'packgate-install-'));
  // Some fixtures climb out of their root.
  const root = join(scratch, 'a/b/c/root');
  mkdirSync(root, { recursive: true });
  try {
    INSTALLERS[extname(file)]?.(file, root);
    return undefined;
  } catch (problem) {
    return shorten(String(fieldsOf(problem).stderr).replace(/\s+/g, ' '), 300);
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}

export function printInstallerVerdicts(): void {
  const files = filesBelow(join(ROOT, 'fixtures')).filter((path) => extname(path) in INSTALLERS);
  const results = files.map((file) => {
    const errors = check([file]).flatMap(({ findings }) => findings.filter(({ severity }) => severity === 'error'));
    return { file, rules: [...new Set(errors.map(({ rule }) => rule))], refusal: findRefusal(file) };
  });
  for (const { file, rules, refusal } of results) {
    if (refusal && rules.length === 0) console.log(`passes, but is refused: ${relative(ROOT, file)}: ${refusal}`);
    if (!refusal && rules.length > 0) console.log(`fails, but installs: ${relative(ROOT, file)}: ${rules.join(', ')}`);
  }
  const rows = Array.from(
    groupBy(results, ({ file }) => extname(file)),
    ([extension, own]) => {
      const count = (fails: boolean, isRefused: boolean): number =>
        own.filter(({ rules, refusal }) => rules.length > 0 === fails && Boolean(refusal) === isRefused).length;
      return [extension, count(false, false), count(true, true), count(true, false), count(false, true)];
    },
  );
  console.log(
    `\n${markdownTable(['fixtures', 'both accept', 'both refuse', 'only packgate refuses', 'only the installer refuses'], rows)}`,
  );
}
