import { normalVersion } from '../names.js';
import { platformFamilyOf } from './platforms.js';

const FILE_NAME = /^([\w.]+)-([\w.!+]+)(?:-(\d[\w.]*))?-([\w.]+)-([\w.]+)-([\w.]+)\.whl$/;

export interface WheelName {
  project: string;
  version: string;
  build?: string;
  pythons: string[];
  abis: string[];
  platforms: string[];
  /** Every `python-abi-platform` that the name stands for, sorted. */
  tags: string[];
}

export function parseWheelName(fileName: string): WheelName | undefined {
  const [, project, version = '', build, ...tagSets] = FILE_NAME.exec(fileName) ?? [];
  if (!project || !normalVersion(version)) return undefined;
  const [pythons = [], abis = [], platforms = []] = tagSets.map((set) => set.split('.'));
  const tags = pythons.flatMap((python) =>
    abis.flatMap((abi) => platforms.map((platform) => `${python}-${abi}-${platform}`)),
  );
  return { project, version, build, pythons, abis, platforms, tags: tags.sort() };
}

/** What stays the same from one release of a wheel to the next: `cp312-manylinux_x86_64`, `abi3-win_amd64`, `none-any`. */
export function seriesOf({ abis, platforms }: WheelName): string {
  return `${abis.join('.')}-${[...new Set(platforms.map(platformFamilyOf))].sort().join('.')}`;
}
