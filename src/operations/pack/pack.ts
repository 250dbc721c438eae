import { existsSync, lstatSync, realpathSync, statSync } from 'node:fs';
import { basename, dirname, extname } from 'node:path';
import type { ContainerName } from '../../archive/archive.js';
import { Source } from '../../archive/source.js';
import { resolveProfile } from '../../config/profiles.js';
import { AMBIGUOUS_EXTENSIONS, EXTENSIONS } from '../../formats/archive/extensions.js';
import { endsWithAny, hasKnownExtension, profileByName } from '../../formats/index.js';
import { inByteOrder, type PackInput, type PackPlan } from '../../formats/packing.js';
import type { Profile } from '../../formats/profile.js';
import { archiveExtensionOf } from '../../package/paths.js';
import type { ArtifactReport } from '../../report/report.js';
import type { PolicyOptions } from '../../run/job.js';
import { checkPrepared, prepareCheck, refuseFailed } from '../../run/single.js';
import { UsageError } from '../../system/errors.js';
import { resolveUserPath } from '../../system/paths.js';
import { moveIntoPlace, stagingPath } from '../../system/write.js';
import { quote } from '../../text/message.js';
import { Spool } from '../extract/spool.js';
import { type Staging, withStaging } from '../staging.js';
import type { PackEntry } from './items.js';
import { itemsOfArchive, itemsOfEntries, itemsOfFolder } from './items.js';
import { Output } from './output.js';
import { tarStream, writeGzip } from './tar.js';
import { writeZip } from './zip.js';

export interface PackOptions extends PolicyOptions {
  /** The file to write. Its extension picks the container and the profile. */
  output: string;
  /** The time of every entry, in seconds since 1970, where the format leaves it open. Defaults to SOURCE_DATE_EPOCH, or else 0. */
  mtime?: number;
}

/** In the year 2106; zip times end soon after. */
const MAX_MTIME = 2 ** 32 - 1;
const WRITABLE: [ContainerName, readonly string[]][] = [
  ['tar.gz', ['.tar.gz', '.tgz']],
  ['tar', ['.tar']],
  ['zip', [...(EXTENSIONS.zip ?? []), ...AMBIGUOUS_EXTENSIONS]],
  ['file', ['.ctxpkg', '.lctxpkg']],
];

function mtimeOf({ mtime }: PackOptions): number {
  const text = String(mtime ?? (process.env.SOURCE_DATE_EPOCH?.trim() || 0));
  if (/^\d+$/.test(text) && Number(text) <= MAX_MTIME) return Number(text);
  throw new UsageError(
    `${mtime === undefined ? 'SOURCE_DATE_EPOCH' : 'mtime'} is ${quote(text)}; expected seconds since 1970, up to ${MAX_MTIME}`,
  );
}

function containerFor(fileName: string, profile: Profile, isChosen: boolean): ContainerName {
  const byName = WRITABLE.find(([, extensions]) => endsWithAny(fileName, extensions))?.[0];
  const isReadOnly = /\.(?:xz|txz|zst|tzst|bz2|tbz2?)$/i.test(fileName);
  const byProfile = WRITABLE.find(([name]) => name === profile.containers[0])?.[0];
  const mayUseProfile = !isReadOnly && (isChosen || hasKnownExtension(fileName));
  const container = byName ?? (mayUseProfile ? byProfile : undefined);
  if (!container)
    throw new UsageError(
      `cannot write ${fileName}: pack writes .tar, .tar.gz, .tgz, .zip and the formats of the profiles, such as .fpk, .nap and .ctxpkg`,
    );
  if (!profile.containers.includes(container))
    throw new UsageError(`cannot write ${fileName}: the profile ${profile.id} does not allow ${container}`);
  return container;
}

/** A link stays, and the file behind it is replaced. A pipe or a device cannot be: the archive is checked before it is in place. */
function fileToReplace(path: string, shownAs: string): string {
  if (!existsSync(path)) return path;
  const stats = statSync(path);
  if (!stats.isFile() && !stats.isDirectory())
    throw new UsageError(`cannot write ${shownAs}: it is a pipe or a device`);
  return lstatSync(path).isSymbolicLink() ? realpathSync(path) : path;
}

async function gather(
  input: string | readonly PackEntry[],
  outputPath: string,
  options: PackOptions,
  staging: Staging,
): Promise<Omit<PackInput, 'container'>> {
  if (typeof input !== 'string')
    return { name: basename(outputPath, extname(outputPath)), items: itemsOfEntries(input), isRepack: false };
  const path = resolveUserPath(options.cwd ?? '.', input);
  const stats = statSync(path, { throwIfNoEntry: false });
  if (!stats) throw new UsageError(`${input} does not exist`);
  if (stats.isDirectory()) return { name: basename(path), items: itemsOfFolder(path, outputPath), isRepack: false };

  staging.ensureFolder(dirname(outputPath));
  const spool = new Spool(staging.temporary(stagingPath(outputPath)));
  // The input need only have one meaning. Its format's rules apply to the output, which may mend what they object to.
  const checked = await spool.fill(path, { ...options, profile: 'archive' });
  if (checked.errors.some(({ rule }) => rule.class !== 'unwanted_content'))
    refuseFailed(checked, 'it cannot be rewritten');
  return {
    name: basename(path, archiveExtensionOf(path)),
    items: itemsOfArchive(checked, spool),
    isRepack: true,
  };
}

function writeArchive(
  output: Output,
  container: ContainerName,
  { items, mtime, writeTar }: PackPlan,
  defaultMtime: number,
): Promise<void> {
  if (container === 'file') return output.copy(items.flatMap((item) => [...item.read()]));
  if (container === 'zip') return writeZip(output, items, mtime ?? defaultMtime);
  const tar = writeTar?.(items) ?? tarStream(items, mtime ?? defaultMtime);
  return container === 'tar' ? output.copy(tar) : writeGzip(output, tar);
}

/** Writes a reproducible archive from a folder, another archive or entries in memory, and checks it before it takes its place. */
export async function pack(input: string | readonly PackEntry[], options: PackOptions): Promise<ArtifactReport> {
  const named = resolveUserPath(options.cwd ?? '.', options.output);
  const outputPath = fileToReplace(named, options.output);
  const prepared = await prepareCheck(named, options);
  const { fileName, profile: chosen } = prepared.target;
  const profile = resolveProfile(prepared.job.policy, chosen ?? profileByName(fileName).id);
  const container = containerFor(fileName, profile, chosen !== undefined);
  const mtime = mtimeOf(options);

  return withStaging(`cannot pack ${options.output}`, options.signal, async (staging) => {
    const gathered = await gather(input, outputPath, options, staging);
    const packer = await profile.loadPacker?.();
    const plan = packer ? await packer({ ...gathered, container }) : { items: inByteOrder(gathered.items) };
    staging.ensureFolder(dirname(outputPath));
    const staged = staging.temporary(stagingPath(outputPath));
    const output = new Output(staged, staging);
    await output.fill(() => writeArchive(output, container, plan, mtime));

    const source = Source.open(staged);
    const checked = await checkPrepared(source, prepared, { signal: options.signal }).finally(() => source.close());
    refuseFailed(checked, 'it was not written');
    await staging.yieldToEventLoop();
    moveIntoPlace(staged, outputPath);
    return checked.result.report;
  });
}
