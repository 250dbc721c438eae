import type { Entry } from '../../../archive/entry.js';
import type { FaultSink } from '../../../faults/fault.js';
import type { RuleInfo } from '../../../faults/rule-info.js';
import type { FileTree } from '../../../package/file-tree.js';
import type { Package } from '../../../package/package.js';
import { firstFolder, normalise } from '../../../package/paths.js';
import { msg, quote, quoteSome } from '../../../text/message.js';
import { memoize } from '../../../util/memoize.js';
import { inclusionFix } from '../backends.js';
import type { OtherIdentity, PythonPackage } from '../distribution.js';
import { type Headers, readHeaders } from '../headers.js';
import type { Requirement } from '../requirements.js';
import { parseRequirement } from '../requirements.js';
import { type EntryPointsFile, readEntryPoints } from './entry-points-file.js';
import { WheelModules } from './modules.js';
import { readRecord, type WheelRecord } from './record-file.js';
import { parseWheelName, type WheelName } from './wheel-name.js';

export const wheelDistInfo: RuleInfo = {
  id: 'wheel/dist-info',
  class: 'schema_error',
  level: 'error',
  summary: 'There is not exactly one top-level `.dist-info`, or it lacks `METADATA`, `WHEEL` or `RECORD`.',
  why: 'pip refuses the wheel as invalid.',
  example: '"demo-1.0.0.dist-info" has no WHEEL.',
  fix: 'Build it again with `python -m build`, and do not edit or rename the result.',
};

const REQUIRED_FILES = ['METADATA', 'WHEEL', 'RECORD'];

export interface Wheel extends PythonPackage {
  /** Absent when the file's name is not a wheel's. */
  name?: WheelName;
  /** The files that land in site-packages, by their path there. */
  library: Map<string, Entry>;
  modules: WheelModules;
  /** The name of the .dist-info folder. */
  distInfo?: string;
  wheelFile?: Headers;
  record?: WheelRecord;
  entryPoints?: EntryPointsFile;
}

function libraryOf(tree: FileTree): Map<string, Entry> {
  const library = new Map<string, Entry>();
  for (const [stored, entry] of tree.files) {
    const path = stored.replace(/^[^/]+\.data\/(?:pure|plat)lib\//, '');
    if (!/^[^/]+\.(?:dist-info|data)\//.test(path)) library.set(path, entry);
  }
  return library;
}

/** The fix for a file that the wheel lacks, in the words of the backend that built it. */
export function fixFor({ wheelFile }: Wheel, kind: 'module' | 'data'): string | undefined {
  return inclusionFix(wheelFile?.value('Generator'), kind);
}

function findDistInfo(tree: FileTree, log: FaultSink): string | undefined {
  const folders = [...new Set(tree.paths.map(firstFolder))].filter((name) => name.endsWith('.dist-info'));
  const [folder, other] = folders;
  if (folder === undefined || other !== undefined) {
    const message = other
      ? msg`The wheel has several top-level .dist-info folders: ${quoteSome(folders)}.`
      : 'The wheel has no top-level .dist-info folder.';
    log.report(wheelDistInfo, message, { blocksRules: true });
    return undefined;
  }
  for (const name of REQUIRED_FILES.filter((required) => !tree.has(`${folder}/${required}`)))
    log.report(wheelDistInfo, msg`${quote(folder)} has no ${name}.`, { subject: name, blocksRules: true });

  // Installers look these files up by their exact names, so "./" or a backslash hides them.
  const hidden = REQUIRED_FILES.map((name) => tree.get(`${folder}/${name}`)).find(
    (file) => file && file.path !== normalise(file.path),
  );
  if (hidden)
    log.report(wheelDistInfo, msg`Installers find the file only under the name ${quote(normalise(hidden.path))}.`, {
      entry: hidden.path,
    });
  return folder;
}

function otherIdentities(distInfo: string, name: WheelName | undefined): OtherIdentity[] {
  const [, folderName = '', folderVersion = ''] = /^(.*)-([^-]*)\.dist-info$/.exec(distInfo) ?? [];
  const inFolder = { place: 'the .dist-info folder', name: folderName, version: folderVersion };
  return name ? [inFolder, { place: 'the file name', name: name.project, version: name.version }] : [inFolder];
}

export async function parseWheel(pkg: Package, log: FaultSink): Promise<Wheel> {
  const { tree } = pkg;
  const name = parseWheelName(pkg.fileName);
  const distInfo = findDistInfo(tree, log);
  const library = libraryOf(tree);
  const wheel: Wheel = { tree, name, library, modules: new WheelModules(tree, library), distInfo };
  if (distInfo === undefined) return wheel;

  const read = async <Parsed>(
    file: string,
    parse: (pkg: Package, log: FaultSink, entry: Entry) => Promise<Parsed>,
  ): Promise<Parsed | undefined> => {
    const entry = tree.get(`${distInfo}/${file}`);
    return entry && parse(pkg, log, entry);
  };
  const metadata = await read('METADATA', readHeaders);
  return {
    ...wheel,
    wheelFile: await read('WHEEL', readHeaders),
    record: await read('RECORD', readRecord),
    entryPoints: await read('entry_points.txt', readEntryPoints),
    distribution: metadata && {
      metadata,
      tree,
      licenseFolder: `${distInfo}/licenses/`,
      otherIdentities: otherIdentities(distInfo, name),
    },
  };
}

export const requirementsOf: (wheel: Wheel) => Requirement[] = memoize(({ distribution }) =>
  (distribution?.metadata.all('Requires-Dist') ?? []).map(
    ({ value }) => parseRequirement(value) ?? { name: '', isExtra: false },
  ),
);

export function hasDependencies(wheel: Wheel): boolean {
  return requirementsOf(wheel).length > 0;
}
