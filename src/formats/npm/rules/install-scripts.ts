import { posix } from 'node:path';
import type { FaultDetails } from '../../../faults/fault.js';
import type { FileTree } from '../../../package/file-tree.js';
import type { ReportFault, Rule } from '../../../rules/rule.js';
import type { Text } from '../../../text/message.js';
import { fieldName, msg, quote } from '../../../text/message.js';
import type { Fields } from '../../../util/fields.js';
import { fieldsOf } from '../../../util/fields.js';
import { absenceOf } from '../absence.js';
import { installedPackages } from '../dependencies.js';
import type { InstallCommand } from '../install-commands.js';
import { fileRunBy } from '../install-commands.js';
import type { NpmPackage } from '../package-json.js';
import { findFile, resolveMain } from '../resolve.js';

/** The commands of tools for development, by the package that brings each, where the two names differ. */
const PACKAGE_OF_COMMAND = new Map([
  ['tsc', 'typescript'],
  ['run-s', 'npm-run-all'],
  ['run-p', 'npm-run-all'],
  ['babel', '@babel/cli'],
  ['ng', '@angular/cli'],
  ['ngcc', '@angular/compiler-cli'],
  ['svelte-kit', '@sveltejs/kit'],
]);
/** Packers may drop devDependencies from the manifest, and these tools serve only a package's own repository. */
const REPOSITORY_TOOLS = ['husky', 'patch-package', 'lefthook', 'simple-git-hooks', 'pinst'];
/** npm brings them, or they are how the package is installed. */
const ALWAYS_THERE = ['node', 'npm', 'npx', 'node-gyp', 'pnpm', 'yarn', 'bun'];
/** Commands that write no script for a later one to run. */
const WRITES_NOTHING = ['node', 'echo', 'cd', 'chmod', 'npm', 'pnpm', 'yarn'];

function reportCommand(
  { manifest }: NpmPackage,
  { event }: InstallCommand,
  clause: Text,
  details: FaultDetails,
  report: ReportFault,
): void {
  const pointer = ['scripts', event];
  report(msg`${fieldName(pointer)} ${clause}.`, { ...manifest.at(...pointer), ...details });
}

/** What an earlier command may have written is not judged. */
function commandsOnPackedFiles({ installCommands }: NpmPackage): InstallCommand[] {
  const firstWriter = installCommands.findIndex(
    (command) => !WRITES_NOTHING.includes(command.words[0] ?? '') && fileRunBy(command) === undefined,
  );
  return installCommands
    .slice(0, firstWriter < 0 ? undefined : firstWriter)
    .filter(({ isConditional }) => !isConditional);
}

/** The folder that a `cd` goes to, if it is one of the package's own that is not packed. */
function absentFolderOf(
  { words: [program, written = '$'], folder }: InstallCommand,
  tree: FileTree,
): string | undefined {
  const path = posix.join(folder, written, '/');
  if (program !== 'cd' || /^[-/~]/.test(written) || /[$%]|^\.\.?\/|node_modules/.test(path)) return undefined;
  return tree.paths.some((packed) => packed.startsWith(path)) ? undefined : path;
}

function absentFileOf(command: InstallCommand, isFirst: boolean, tree: FileTree): string | undefined {
  const path = fileRunBy(command);
  // An earlier script often downloads the program that a later command tries out.
  const mayBeDownloaded = !isFirst && !/\.(?:[cm]?js|ts|sh|py)$/.test(path ?? '');
  if (path === undefined || mayBeDownloaded) return undefined;
  return (command.words[0] === 'node' ? resolveMain(tree, path) : findFile(tree, path)) ? undefined : path;
}

export const npmInstallScriptFile: Rule<NpmPackage> = {
  id: 'npm/install-script-file',
  class: 'schema_error',
  level: 'error',
  summary:
    'An install script runs a file, or enters a folder, that is not packed. Where the script goes on after the failure, this is a warning.',
  why: 'Every install of the package fails.',
  example: 'package/package.json:7: scripts.postinstall needs "scripts/setup.js", which is not in the package.',
  fix: 'Add the file to `files`. If the step is only for development, move it to `prepare`, which does not run for users.',
  check(npm, report): void {
    const { tree } = npm;
    for (const [index, command] of commandsOnPackedFiles(npm).entries()) {
      const path = absentFolderOf(command, tree) ?? absentFileOf(command, index === 0, tree);
      if (path === undefined) continue;
      const details = {
        subject: path,
        absent: absenceOf(tree, path).absent,
        severity: command.mayFail ? ('warning' as const) : undefined,
      };
      reportCommand(
        npm,
        command,
        msg`needs ${quote(path)}, which is not in the package${tree.caseNote(path)}`,
        details,
        report,
      );
      // The commands after it would run in a folder that is not there.
      if (command.words[0] === 'cd') return;
    }
  },
};

function isDevelopmentTool(fields: Fields, program: string): boolean {
  const bringsIt = (name: string): boolean =>
    name === PACKAGE_OF_COMMAND.get(program) || name.replace(/^@[^/]+\/|-cli$/g, '') === program;
  if (ALWAYS_THERE.includes(program) || installedPackages(fields).some(bringsIt)) return false;
  const forDevelopment = Object.keys(fieldsOf(fields.devDependencies)).filter((name) => !name.startsWith('@types/'));
  return REPOSITORY_TOOLS.includes(program) || forDevelopment.some(bringsIt);
}

export const npmInstallScriptTool: Rule<NpmPackage> = {
  id: 'npm/install-script-tool',
  class: 'schema_error',
  level: 'error',
  summary: 'An install script runs a tool that only the repository has, such as husky.',
  why: 'Users do not get devDependencies, so every install fails with "command not found".',
  example: 'package/package.json:7: scripts.postinstall runs "husky", which is not installed for users.',
  fix: 'Move the step to `prepare`, which does not run for users, or move the tool to `dependencies`.',
  check(npm, report): void {
    for (const command of npm.installCommands) {
      const program = (command.words[0] ?? '').replace(/^(?:\.\/)?node_modules\/\.bin\//, '');
      // After an install of its own, a script has its devDependencies.
      if (/^(?:npm|pnpm|yarn) (?:i|install|ci)\b/.test(command.words.join(' '))) return;
      if (!command.isConditional && !command.mayFail && isDevelopmentTool(npm.manifest.fields, program))
        reportCommand(
          npm,
          command,
          msg`runs ${quote(program)}, which is not installed for users`,
          { subject: program },
          report,
        );
    }
  },
};
