import { existsSync, readdirSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { SettingsFile } from '../../../documents/settings-file.js';
import { RefusalError } from '../../../report/refusal.js';
import { UsageError } from '../../../system/errors.js';
import { displayPath } from '../../../system/paths.js';
import { quoteSome } from '../../../text/message.js';
import { type Fields, fieldsOf, isObject, textOf } from '../../../util/fields.js';
import { compareBytes } from '../../../util/strings.js';

export type PackageKind = 'app' | 'kit';

const FOLDERS: [string, PackageKind][] = [
  ['registry/installs', 'app'],
  ['registry/apps', 'app'],
  ['registry/naks', 'kit'],
];

/** An install record. Ids and versions hold dashes, so it is known by its content, never by its file name. */
export interface Installed {
  kind: PackageKind;
  id: string;
  version: string;
  /** Absolute paths. */
  recordPath: string;
  folder: string;
  /** The kit that an app is pinned to. */
  pin?: { id: string; version: string; recordName: string };
  /** The names of a kit's loaders. */
  loaders: string[];
}

export interface Registry {
  installed: Installed[];
  /** About the records that could not be read, and so play no part. */
  warnings: string[];
}

function toInstalled(root: string, recordPath: string, kind: PackageKind, record: Fields): Installed {
  const [own, kit, paths] = [
    fieldsOf(kind === 'app' ? record.app : record.nak),
    fieldsOf(record.nak),
    fieldsOf(record.paths),
  ];
  const pin =
    kind === 'app' && textOf(kit.id)
      ? { id: textOf(kit.id), version: textOf(kit.version), recordName: textOf(kit.record_ref) }
      : undefined;
  return {
    kind,
    id: textOf(own.id),
    version: textOf(own.version),
    recordPath,
    folder: resolve(root, textOf(paths.install_root ?? paths.root)),
    pin,
    loaders: isObject(record.loader) ? ['default'] : Object.keys(fieldsOf(record.loaders)),
  };
}

async function readRecord(root: string, path: string, kind: PackageKind): Promise<Installed> {
  const file = await SettingsFile.read(process.cwd(), displayPath(process.cwd(), path));
  const record = toInstalled(root, path, kind, fieldsOf(file.value));
  if (record.id === '' || record.version === '') throw file.mistake([], 'the install record has no id or no version');
  return record;
}

export async function readRegistry(root: string): Promise<Registry> {
  const registry: Registry = { installed: [], warnings: [] };
  for (const [folder, kind] of FOLDERS) {
    const names = existsSync(join(root, folder)) ? readdirSync(join(root, folder)) : [];
    for (const name of names.filter((candidate) => /\.(?:toml|json)$/.test(candidate)).sort(compareBytes)) {
      try {
        registry.installed.push(await readRecord(root, join(root, folder, name), kind));
      } catch (problem) {
        if (!(problem instanceof UsageError)) throw problem;
        registry.warnings.push(`a record was passed over: ${problem.message}`);
      }
    }
  }
  return registry;
}

export function nameOf({ id, version }: Pick<Installed, 'id' | 'version'>): string {
  return `${id}@${version}`;
}

/** The records of the one package that `ID` or `ID@VERSION` names. An old installer may have left several. */
export function findInstalled(
  { installed, warnings }: Registry,
  target: string,
  kind: PackageKind | undefined,
): [Installed, ...Installed[]] {
  const [first, ...others] = installed.filter(
    (record) => (record.id === target || nameOf(record) === target) && (kind ?? record.kind) === record.kind,
  );
  if (!first) throw new RefusalError([`${target} is not installed`, ...warnings].join('; '));
  const names = [...new Set([first, ...others].map(nameOf))];
  if (names.length > 1)
    throw new RefusalError(`${target} is installed in several versions; name one of ${quoteSome(names, 10)}`);
  if (others.some((record) => record.kind !== first.kind))
    throw new RefusalError(`${target} is both an app and a kit; say which with --kind`);
  return [first, ...others];
}
