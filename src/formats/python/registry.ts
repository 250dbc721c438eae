import { join } from 'node:path';
import { compare, explain } from '@renovatebot/pep440';
import { sha256Of } from '../../documents/canonical.js';
import { percentDecode } from '../../package/paths.js';
import { pythonProgram } from '../../system/programs.js';
import type { RegistryClient, ToolResult, VersionOrder } from '../registry.js';
import { chooseEarlier, fetchedFile, UNUSABLE_NAME } from '../registry.js';
import { normalName, normalVersion } from './names.js';
import { isName } from './requirements.js';
import type { WheelName } from './wheel/wheel-name.js';
import { parseWheelName, seriesOf } from './wheel/wheel-name.js';

const ORDER: VersionOrder = { compare, isPreRelease: (version) => explain(version)?.is_prerelease ?? false };

/** pip lists only what fits this machine. Its log names every file of the project, and each index that failed. */
const LINK_LINE = /^\s*(?:Found link |Skipping link: ).*$/gm;
const LINKED_FILE = /\/([\w.!+%-]+\.(?:whl|tar\.gz|zip))(?=[#?,\s]|$)/;
const FAILED_INDEX = /^\s*Could not fetch URL (?!.*: 404 Client Error)/m;

interface PublishedFile {
  version: string;
  wheel?: WheelName;
  isYanked: boolean;
}

function filesInLog(log: string, project: string): PublishedFile[] {
  return (log.match(LINK_LINE) ?? []).flatMap((line) => {
    const fileName = percentDecode(LINKED_FILE.exec(line)?.[1] ?? '');
    const wheel = parseWheelName(fileName);
    const version = normalVersion(
      wheel?.version ?? fileName.slice(project.length + 1).replace(/\.(?:tar\.gz|zip)$/, ''),
    );
    const isOwn = normalName(wheel?.project ?? fileName.slice(0, project.length)) === normalName(project);
    return version && isOwn ? { version, wheel, isYanked: line.includes('yanked for reason') } : [];
  });
}

/** The wheel of the same series. A project that turned pure, or native, still has a wheel to compare with. */
function chooseWheel(wheels: readonly WheelName[], own: WheelName): WheelName | undefined {
  const isPure = ({ platforms }: WheelName): boolean => platforms.includes('any');
  const sameSeries = wheels.filter((wheel) => seriesOf(wheel) === seriesOf(own));
  const sameTags = sameSeries.find(({ tags }) => tags.join() === own.tags.join());
  return sameTags ?? sameSeries[0] ?? wheels.find(isPure) ?? (isPure(own) ? wheels[0] : undefined);
}

/** Makes pip take this wheel, whatever the machine. */
function flagsFor({ pythons, abis, platforms }: WheelName): string[] {
  const [, implementation = 'py', version = '3'] = /^([a-z]+)(\d+)$/.exec(pythons.at(-1) ?? '') ?? [];
  return [
    `--implementation=${implementation}`,
    `--python-version=${version}`,
    `--abi=${abis[0]}`,
    `--platform=${platforms[0]}`,
  ];
}

export const askPip: RegistryClient = async ({ identity: { name, version: written }, fileName, folder, run }) => {
  const version = normalVersion(written);
  if (!isName(name) || !version) return UNUSABLE_NAME;
  const settings = ['--ignore-requires-python', '--retries=1', '--no-input', '--disable-pip-version-check'];
  // Not in the working folder, from which `python -m` would import first.
  const pip = (...args: string[]): Promise<ToolResult> =>
    run(pythonProgram(), ['-m', 'pip', ...args, ...settings], { cwd: folder });

  const listing = await pip('index', 'versions', name, '--pre', '-vv');
  const hasAnswer = listing.isSuccess || listing.everything.includes('No matching distribution found');
  if (!hasAnswer || FAILED_INDEX.test(listing.everything)) throw listing.failure();
  const files = filesInLog(listing.everything, name);
  const hasVersion = files.some((file) => compare(file.version, version) === 0);
  const available = files.filter(({ isYanked }) => !isYanked);
  const earlier = chooseEarlier([...new Set(available.map((file) => file.version))], version, ORDER);
  if (earlier === undefined) return { hasVersion };

  const own = parseWheelName(fileName);
  if (!own) return { hasVersion, whyNone: 'pip runs the code of an sdist that it fetches' };
  const wheels = available.flatMap((file) => (file.version === earlier && file.wheel) || []);
  if (wheels.length === 0) return { hasVersion, whyNone: `version ${earlier} has no wheel` };
  const wheel = chooseWheel(wheels, own);
  if (!wheel) return { hasVersion };
  const destination = join(folder, sha256Of(wheel.tags.join()).slice(0, 16));
  const download = await pip(
    'download',
    `${name}==${earlier}`,
    '--only-binary=:all:',
    '--no-deps',
    `--dest=${destination}`,
    ...flagsFor(wheel),
  );
  return { hasVersion, file: fetchedFile(destination, download) };
};
