import type { Entry } from '../../archive/entry.js';
import { filesOf } from '../../archive/entry.js';
import type { FaultSink } from '../../faults/fault.js';
import type { Manifest } from '../../package/manifest.js';
import type { Package } from '../../package/package.js';
import { normalise } from '../../package/paths.js';
import { parseFile, readManifest } from '../../rules/manifest/parsing.js';
import { fieldsOf, listOf, textOf } from '../../util/fields.js';
import { condaBadLayout } from './members.js';

/** A row of `paths.json`, or of the older `info/files`, which has the path alone. */
export interface ListedPath {
  path: string;
  type?: string;
  sha256?: string;
  size?: number;
}

export interface CondaPackage {
  index: Manifest;
  /** `metadata.json`, which only a `.conda` has. */
  wrapper?: Manifest;
  paths?: Manifest;
  link?: Manifest;
  about?: Manifest;
  /** Absent where no list could be read. */
  listed?: ListedPath[];
  /** The entries outside `info/`, by their path. */
  files: ReadonlyMap<string, Entry>;
}

function rowsOf(paths: Manifest): ListedPath[] {
  return listOf(paths.fields.paths)
    .map(fieldsOf)
    .map(({ _path, path_type, sha256, size_in_bytes }) => ({
      path: textOf(_path),
      type: textOf(path_type),
      sha256: textOf(sha256) || undefined,
      size: typeof size_in_bytes === 'number' ? size_in_bytes : undefined,
    }));
}

function linesOf(text: string): ListedPath[] {
  return text.split('\n').flatMap((line) => (line.trim() === '' ? [] : [{ path: line.trim() }]));
}

export async function parseConda(pkg: Package, log: FaultSink): Promise<CondaPackage | undefined> {
  if (!pkg.assembly) return undefined;
  const info = new Map(filesOf(pkg.assembly.metadata).map((entry) => [normalise(entry.path), entry]));
  const read = async (entry: Entry | undefined): Promise<Manifest | undefined> =>
    entry && readManifest(pkg, log, entry, { encoding: 'utf-8-without-bom' });
  if (!info.has('info/index.json'))
    log.report(condaBadLayout, 'The package has no info/index.json.', { blocksRules: true });
  const index = await read(info.get('info/index.json'));
  if (!index) return undefined;
  const paths = await read(info.get('info/paths.json'));
  const oldList = info.has('info/paths.json') ? undefined : info.get('info/files');
  if (!info.has('info/paths.json') && !oldList)
    log.report(condaBadLayout, 'The package has neither info/paths.json nor info/files.');
  return {
    index,
    wrapper: pkg.archive.envelope.container === 'zip' ? await read(pkg.stored.tree.get('metadata.json')) : undefined,
    paths,
    link: await read(info.get('info/link.json')),
    about: await read(info.get('info/about.json')),
    listed: paths ? rowsOf(paths) : oldList && (await parseFile(pkg, log, oldList, {}, linesOf)),
    files: new Map(pkg.entries.map((entry) => [normalise(entry.path), entry])),
  };
}

export function licenseOf({ index, about }: CondaPackage): string {
  return textOf(index.fields.license) || textOf(about?.fields.license);
}
