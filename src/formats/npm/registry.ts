import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { isSemVer, parseSemVer } from '../../documents/semver.js';
import { textsOf, valueAt } from '../../util/fields.js';
import type { RegistryClient, ToolResult, VersionOrder } from '../registry.js';
import { chooseEarlier, fetchedFile, UNUSABLE_NAME } from '../registry.js';

const NAME = /^(?:@\w[\w.~-]*\/)?\w[\w.~-]*$/;

const ORDER: VersionOrder = {
  compare: (a, b) => parseSemVer(a)?.compare(b) ?? 0,
  isPreRelease: (version) => /^[^+]*-/.test(version),
};

function parseAnswer({ stdout }: ToolResult): unknown {
  try {
    return JSON.parse(stdout);
  } catch {
    return undefined;
  }
}

export const askNpm: RegistryClient = async ({ identity: { name, version }, folder, run }) => {
  if (!NAME.test(name) || !isSemVer(version)) return UNUSABLE_NAME;
  // With its usual cache, npm answers from there when the registry does not.
  const settings = [
    `--cache=${join(folder, 'cache')}`,
    '--fetch-retries=1',
    '--fetch-retry-mintimeout=1000',
    '--workspaces=false',
    '--no-update-notifier',
    '--json',
  ];
  // Without a tag, a name that ends in .tgz would be a path.
  const listing = await run('npm', ['view', `${name}@latest`, 'versions', ...settings]);
  const answer = parseAnswer(listing);
  if (valueAt(answer, ['error', 'code']) === 'E404') return {};
  const published = textsOf([answer].flat(2)).filter(isSemVer);
  const earlier = chooseEarlier(published, version, ORDER);
  if (earlier === undefined) throw listing.failure();

  const destination = join(folder, 'release');
  mkdirSync(destination, { recursive: true });
  const download = await run('npm', [
    'pack',
    `${name}@${earlier}`,
    '--ignore-scripts',
    `--pack-destination=${destination}`,
    ...settings,
  ]);
  return {
    hasVersion: published.some((other) => ORDER.compare(other, version) === 0),
    file: fetchedFile(destination, download),
  };
};
