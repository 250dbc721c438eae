import { DECLARATION_FILE } from '../../../package/modules/mentions.js';
import type { ReportFault, Rule } from '../../../rules/rule.js';
import { fieldName, msg, quote } from '../../../text/message.js';
import type { Pointer } from '../../../text/pointer.js';
import { absenceOf, causeOfAbsence } from '../absence.js';
import { absentTargets } from '../absent-targets.js';
import type { NpmPackage } from '../package-json.js';
import type { Reference } from '../references.js';
import { findFile } from '../resolve.js';
import { isForReactNative } from '../starts.js';
import type { ExportTarget } from '../targets.js';

function reportAbsent(
  { manifest, tree }: NpmPackage,
  pointer: Pointer,
  path: string,
  report: ReportFault,
  consequence: string = '',
): void {
  const message = msg`${fieldName(pointer)} names ${quote(path)}, which is not in the package${tree.caseNote(path)}.${consequence}`;
  report(message, { ...manifest.at(...pointer), ...absenceOf(tree, path) });
}

function absentReferences(npm: NpmPackage, ...roles: Reference['role'][]): Reference[] {
  // Metro also finds a file of one platform, and a TypeScript source.
  const isFoundByMetro = ({ role, written }: Reference): boolean =>
    (role === 'main' || role === 'bundler') &&
    isForReactNative(npm) &&
    npm.resolver.findEntry(written, 'metro').length > 0;
  return npm.references.filter(
    (named) => named.file === undefined && roles.includes(named.role) && !isFoundByMetro(named),
  );
}

function isLoadedByUsers({ place, path }: ExportTarget): boolean {
  return place.field === 'exports' && !place.conditions.includes('types') && !DECLARATION_FILE.test(path);
}

/** What Node.js loads when `main` names no file. */
function replacementOfMain({ manifest, tree }: NpmPackage): string | undefined {
  return manifest.fields.exports == null ? findFile(tree, 'index.js') : 'exports';
}

function hasDeclarations({ tree }: NpmPackage): boolean {
  return tree.some(DECLARATION_FILE);
}

export const npmMissingEntryPoint: Rule<NpmPackage> = {
  id: 'npm/missing-entry-point',
  class: 'schema_error',
  level: 'error',
  summary: 'A file that `main`, `module`, `browser`, `bin` or `exports` names is not packed.',
  why: 'The package installs, and then cannot be imported or run.',
  example: 'package/package.json:5: main names "main", which is not in the package.',
  fix: 'Build before packing and add the file to `files`, or correct the path. `npm pack --dry-run` shows what is packed.',
  check(npm, report): void {
    const mains = replacementOfMain(npm) ? [] : absentReferences(npm, 'main');
    for (const { pointer, written } of [...mains, ...absentReferences(npm, 'bundler')])
      reportAbsent(npm, pointer, written, report);
    for (const { pointer, written } of absentReferences(npm, 'bin'))
      reportAbsent(npm, pointer, written, report, ' npm installs the package without the command.');
    for (const target of absentTargets(npm))
      if (!target.isPattern && isLoadedByUsers(target)) reportAbsent(npm, target.place.pointer, target.path, report);
  },
};

export const npmMainFallback: Rule<NpmPackage> = {
  id: 'npm/main-fallback',
  class: 'schema_error',
  level: 'warning',
  summary: '`main` names a file that is not packed, though `exports` or `index.js` takes over.',
  why: 'Tools that go by `main` alone cannot load the package.',
  example: 'package/package.json:5: main names "gone.js", which is not in the package. Node.js uses index.js instead.',
  fix: 'Correct `main`, or remove it.',
  check(npm, report): void {
    const replacement = replacementOfMain(npm);
    for (const { pointer, written } of replacement ? absentReferences(npm, 'main') : [])
      reportAbsent(npm, pointer, written, report, ` Node.js uses ${replacement} instead.`);
  },
};

export const npmMissingTypes: Rule<NpmPackage> = {
  id: 'npm/missing-types',
  class: 'schema_error',
  level: 'error',
  summary: '`types` names a file that is not packed, and the package has no declarations at all.',
  why: 'Every TypeScript project that imports the package in strict mode fails to compile.',
  example: 'package/package.json:6: types names "index.d.ts", which is not in the package.',
  fix: 'Build before packing and add the file to `files`, or correct the path. `npm pack --dry-run` shows what is packed.',
  check(npm, report): void {
    for (const { pointer, written } of absentReferences(npm, 'types'))
      if (!hasDeclarations(npm)) reportAbsent(npm, pointer, written, report);
  },
};

export const npmMissingFile: Rule<NpmPackage> = {
  id: 'npm/missing-file',
  class: 'schema_error',
  level: 'warning',
  summary: 'A file that a types, `imports`, `browser`, `unpkg` or `jsdelivr` field names is not packed.',
  why: 'The tool that reads that field fails, or falls back on another file.',
  example: 'package/package.json:6: unpkg names "gone.js", which is not in the package.',
  fix: 'Build before packing and add the file to `files`, or correct the path. `npm pack --dry-run` shows what is packed.',
  check(npm, report): void {
    const types = absentReferences(npm, 'types').filter(() => hasDeclarations(npm));
    for (const { pointer, written } of [...absentReferences(npm, 'cdn', 'remap'), ...types])
      reportAbsent(npm, pointer, written, report);
    for (const target of absentTargets(npm))
      if (!target.isPattern && !isLoadedByUsers(target)) reportAbsent(npm, target.place.pointer, target.path, report);
  },
};

export const npmEmptyPattern: Rule<NpmPackage> = {
  id: 'npm/empty-pattern',
  class: 'schema_error',
  level: 'warning',
  summary: 'A `*` pattern matches no packed file.',
  why: 'Every import through the pattern fails.',
  example: 'package/package.json:8: exports["./a/*"] is "./a/*.js", which matches no file of the package.',
  fix: 'Correct the pattern, or remove it.',
  check(npm, report): void {
    for (const { place, path } of absentTargets(npm).filter(({ isPattern }) => isPattern))
      report(msg`${fieldName(place.pointer)} is ${quote(path)}, which matches no file of the package.`, {
        ...npm.manifest.at(...place.pointer),
        cause: causeOfAbsence(npm.tree, path),
      });
  },
};
