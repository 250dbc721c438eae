import { compareBytes, quote, quoteSome } from '../../model/text.js';
import { groupBy } from '../../model/values.js';
import { checkCaseCollisions, checkDuplicates } from '../../rules/collisions.js';
import type { Package } from '../../rules/package.js';
import { checkPaths, isAbsolute } from '../../rules/paths.js';
import type { RunFault, RunMember } from '../../rules/release.js';
import { byteOrderDisorder, checkReproducible } from '../../rules/reproducible.js';
import { parseSemVer } from '../../rules/semver.js';
import { filesOf, normalise, resolveInside, Tree } from '../../rules/tree.js';
import { checkSpecialFiles, refuseLinks } from '../../rules/types.js';
import type { Description, Judge } from '../profile.js';
import { APP_MANIFESTS } from './files.js';
import type { App, Kit, Located } from './model.js';
import { parseRange, satisfies } from './range.js';
import { readApp, readKit } from './read.js';
import { fault, flag } from './rules.js';

function checkEntries(pkg: Package): void {
  checkPaths(pkg, pkg.entries);
  checkCaseCollisions(pkg, checkDuplicates(pkg, pkg.entries));
  refuseLinks(pkg, pkg.entries);
  checkSpecialFiles(pkg, pkg.entries);
}

export function isSafeId(id: string): boolean {
  return !/[\\/\0]|^\.\.?$/.test(id);
}

function checkId(pkg: Package, { value, where }: Located): void {
  if (!isSafeId(value)) flag(pkg, 'nah/unsafe-path', `The id ${quote(value)} would move the install folder.`, where());
}

function checkDeclared(pkg: Package, { generation, id, version, paths, executables }: App | Kit): void {
  const tree = new Tree(pkg.entries);
  checkId(pkg, id);
  if (version.value.trim() !== '' && !parseSemVer(version.value))
    flag(pkg, 'nah/version', `The version ${quote(version.value)} is not SemVer.`, version.where());
  for (const [index, path] of [...executables, ...paths].entries()) {
    const inside = isAbsolute(path.value) ? undefined : resolveInside(path.value);
    if (inside === undefined)
      flag(pkg, 'nah/unsafe-path', `The path ${quote(path.value)} leaves the package.`, path.where());
    else if (index < executables.length && path.value.trim() !== '' && !tree.has(inside)) {
      flag(
        pkg,
        'nah/missing-executable',
        `${quote(path.value)} is not a file of the package${tree.caseNote(inside)}.`,
        path.where(),
      );
    }
  }
  checkReproducible(pkg, {
    severity: generation === '2' ? 'warning' : 'error',
    mtime: 0,
    gzipOs: 255,
    findDisorder: byteOrderDisorder,
    modesOf: ({ type, path, mode }) =>
      type === 'directory' || (type === 'file' && normalise(path).startsWith('bin/'))
        ? [0o755]
        : type === 'file'
          ? [0o644, 0o755]
          : [mode],
  });
}

function filesUnder(pkg: Package, folder: string): string[] {
  return filesOf(pkg.entries)
    .filter(({ size }) => size > 0)
    .map(({ path }) => normalise(path))
    .filter((path) => path.startsWith(folder));
}

function checkKitRange(pkg: Package, { generation, kitId, kitRange }: App): void {
  checkId(pkg, kitId);
  if ((kitId.value === '' && kitRange.value === '') || parseRange(kitRange.value, generation === '2')) return;
  const cause =
    kitRange.value.trim() === ''
      ? 'is missing'
      : `${quote(kitRange.value)} is not valid${parseRange(kitRange.value, true) ? ' before generation 2' : ''}`;
  flag(pkg, 'nah/kit-range', `The kit range ${cause}.`, kitRange.where());
}

async function judgeApp(pkg: Package): Promise<Description> {
  const app = await readApp(pkg);
  if (app) {
    checkDeclared(pkg, app);
    checkKitRange(pkg, app);
  }
  const needs = app?.kitId.value ? { name: app.kitId.value, range: app.kitRange.value } : undefined;
  return {
    model: app,
    identity: app && {
      ecosystem: 'nap',
      name: app.id.value,
      version: app.version.value,
      needs,
      versionAt: app.version.where(),
    },
    details: {
      generation: app?.generation ?? '',
      app_id: app?.id.value ?? '',
      app_version: app?.version.value ?? '',
      nak_id: app?.kitId.value ?? '',
      nak_version_req: app?.kitRange.value ?? '',
      entrypoint: app?.entrypoint ?? '',
      has_embedded_manifest: app?.source.startsWith('embedded:') ?? false,
      has_manifest_file: APP_MANIFESTS.some((name) => new Tree(pkg.entries).has(name)),
      manifest_source: app?.source ?? '',
      binaries: filesUnder(pkg, 'bin/'),
      libraries: filesUnder(pkg, 'lib/'),
      assets: filesUnder(pkg, 'share/'),
    },
  };
}

async function judgeKit(pkg: Package): Promise<Description> {
  const kit = await readKit(pkg);
  if (kit) checkDeclared(pkg, kit);
  const loader =
    kit?.loaders.default ?? Object.entries(kit?.loaders ?? {}).sort(([a], [b]) => compareBytes(a, b))[0]?.[1];
  return {
    model: kit,
    identity: kit && {
      ecosystem: 'nak',
      name: kit.id.value,
      version: kit.version.value,
      coexists: true,
      versionAt: kit.version.where(),
    },
    details: {
      generation: kit?.generation ?? '',
      schema: kit?.schema ?? '',
      nak_id: kit?.id.value ?? '',
      nak_version: kit?.version.value ?? '',
      resource_root: kit?.resourceRoot ?? '',
      lib_dirs: kit?.libDirs ?? [],
      has_loader: loader !== undefined,
      loader_exec_path: loader?.exec_path ?? '',
      loader_args_template: loader?.args_template ?? [],
      execution_cwd: kit?.cwd ?? '',
      resources: filesUnder(pkg, 'resources/'),
      libraries: filesUnder(pkg, 'lib/'),
      binaries: filesUnder(pkg, 'bin/'),
    },
  };
}

function checkKitsInRun<Member extends RunMember>(members: readonly Member[]): RunFault<Member>[] {
  const kits = groupBy(
    members.flatMap(({ report: { identity } }) => (identity?.ecosystem === 'nak' ? [identity] : [])),
    ({ name }) => name,
  );
  return members.flatMap((member): RunFault<Member>[] => {
    const { needs, ecosystem } = member.report.identity ?? {};
    const range = needs && ecosystem === 'nap' ? parseRange(needs.range, true) : undefined;
    const versions = kits.get(needs?.name ?? '')?.map(({ version }) => version);
    if (!range || !versions || versions.some((version) => satisfies(version, range))) return [];
    return [
      [
        member,
        fault(
          'nah/kit-out-of-range',
          `The app needs ${needs?.name} ${quote(needs?.range)}, but the run holds only ${quoteSome(versions, 5)}.`,
        ),
      ],
    ];
  });
}

export const JUDGES: Record<'nap' | 'nak', Judge> = {
  nap: { entries: checkEntries, contents: judgeApp, run: checkKitsInRun },
  nak: { entries: checkEntries, contents: judgeKit },
};
