import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { cacheFolder, run } from '../tools.js';
import stacks from './python-stacks.json' with { type: 'json' };

const PYTHON_VERSION = '3.12';
const PLATFORMS = [
  ['manylinux_2_28_x86_64', 'manylinux_2_27_x86_64', 'manylinux2014_x86_64'],
  ['manylinux_2_28_aarch64', 'manylinux_2_27_aarch64', 'manylinux2014_aarch64'],
  ['musllinux_1_2_x86_64', 'musllinux_1_1_x86_64'],
  ['macosx_14_0_arm64'],
  ['win_amd64'],
];
/** Every so many projects, the sdist is fetched too. */
const SDIST_EVERY = 3;

function pip(...args: string[]): string {
  return run(cacheFolder('survey'), 'python3', '-m', 'pip', ...args);
}

/** The wheels that pip downloads for each stack, on each platform that it has wheels for. */
export function downloadWheels(): string[] {
  const folder = cacheFolder('survey', 'wheels');
  for (const [stack, names] of readdirSync(folder).length > 0 ? [] : Object.entries(stacks)) {
    for (const tags of PLATFORMS) {
      const target = ['--python-version', PYTHON_VERSION, ...tags.flatMap((tag) => ['--platform', tag])];
      try {
        pip('download', '--only-binary', ':all:', '--dest', folder, ...target, ...names.split(' '));
      } catch {
        console.error(`pip cannot resolve the stack ${stack} for ${tags[0]}.`);
      }
    }
  }
  return readdirSync(folder).map((name) => join(folder, name));
}

/** Fetches the file of a project whose name has an ending. `pip download` would build an sdist, and so run its code. */
export async function downloadFromIndex(project: string, ending: string, folder: string): Promise<void> {
  const configured = /index-url='(.+)'/.exec(pip('config', 'list'))?.[1] ?? 'https://pypi.org/simple';
  const page = `${configured.replace(/\/$/, '')}/${project.toLowerCase().replace(/[_.]/g, '-')}/`;
  const links = [...(await (await fetch(page)).text()).matchAll(/href="([^"#]+\/)?([^"#/]+)/g)];
  const [, parent = '', name] = links.find((link) => link[2]?.endsWith(ending)) ?? [];
  const response = name === undefined ? undefined : await fetch(new URL(parent + name, page));
  if (name && response?.ok) writeFileSync(join(folder, name), Buffer.from(await response.arrayBuffer()));
}

/** The sdists of some of the releases that the wheels belong to. */
export async function downloadSdists(wheels: readonly string[]): Promise<string[]> {
  const folder = cacheFolder('survey', 'sdists');
  const releases = [...new Set(wheels.map((path) => /([^\\/-]+-[^\\/-]+)-[^\\/]+$/.exec(path)?.[1] ?? ''))];
  for (const release of readdirSync(folder).length > 0
    ? []
    : releases.filter((_, index) => index % SDIST_EVERY === 0)) {
    const [project = '', version = ''] = release.split('-');
    await downloadFromIndex(project, `-${version}.tar.gz`, folder);
  }
  return readdirSync(folder).map((name) => join(folder, name));
}
