import { copyFileSync, existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { cacheFolder, run } from '../tools.js';
import stacks from './npm-stacks.json' with { type: 'json' };

interface Lockfile {
  packages: Record<string, { name?: string; version?: string; integrity?: string }>;
}

/** Where npm's cache keeps the tarball with a hash. */
function cachedTarball(cache: string, integrity: string): string {
  const [algorithm = '', digest = ''] = integrity.split(/[- ]/);
  const hex = Buffer.from(digest, 'base64').toString('hex');
  return join(cache, '_cacache/content-v2', algorithm, hex.slice(0, 2), hex.slice(2, 4), hex.slice(4));
}

/** The tarballs that an ordinary install of each stack downloads. */
export function installNpmStacks(): string[] {
  const [cache, output] = [cacheFolder('survey', 'npm-cache'), cacheFolder('survey', 'npm')];
  for (const [stack, names] of Object.entries(stacks)) {
    const project = cacheFolder('survey', 'npm-stacks', stack.replaceAll(' ', '-'));
    if (existsSync(join(project, 'package-lock.json'))) continue;
    writeFileSync(join(project, 'package.json'), '{}');
    run(
      project,
      'npm',
      'install',
      '--ignore-scripts',
      '--legacy-peer-deps',
      '--no-audit',
      '--cache',
      cache,
      ...names.split(' '),
    );

    const { packages }: Lockfile = JSON.parse(readFileSync(join(project, 'package-lock.json'), 'utf8'));
    for (const [path, { name = path.replace(/.*node_modules\//, ''), version, integrity }] of Object.entries(
      packages,
    )) {
      // The lockfile also lists the packages of other platforms, which were not downloaded.
      const tarball = integrity && cachedTarball(cache, integrity);
      if (tarball && existsSync(tarball)) copyFileSync(tarball, join(output, tarballName(`${name}@${version}`)));
    }
  }
  return readdirSync(output).map((name) => join(output, name));
}

/** The name that `npm pack` gives `name@version`. */
export function tarballName(spec: string): string {
  return `${spec.replace(/^@/, '').replace(/[@/]/g, '-')}.tgz`;
}
