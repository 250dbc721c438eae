import { copyFileSync, existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { cacheFolder, run } from '../tools.js';
import stacks from './cargo-stacks.json' with { type: 'json' };

/** Does nothing for a crate that Cargo has not downloaded. */
export function copyFromCargoCache(fileName: string, output: string): void {
  const cache = join(process.env.CARGO_HOME ?? join(homedir(), '.cargo'), 'registry/cache');
  const cached = readdirSync(cache)
    .map((registry) => join(cache, registry, fileName))
    .find(existsSync);
  if (cached) copyFileSync(cached, join(output, fileName));
}

/** Fetches some dependencies for every platform, and copies all the crates that this takes into `output`. */
function fetchCrates(project: string, dependencies: readonly string[], output: string): void {
  mkdirSync(join(project, 'src'), { recursive: true });
  writeFileSync(join(project, 'src/lib.rs'), '');
  const manifest = '[workspace]\n[package]\nname = "stack"\nversion = "1.0.0"\nedition = "2021"\n[dependencies]\n';
  writeFileSync(join(project, 'Cargo.toml'), manifest + dependencies.join('\n'));
  run(project, 'cargo', 'fetch');

  const lockfile = readFileSync(join(project, 'Cargo.lock'), 'utf8');
  for (const [, name, version] of lockfile.matchAll(/name = "(.+)"\nversion = "(.+)"/g))
    copyFromCargoCache(`${name}-${version}.crate`, output);
}

/** The crates that Cargo downloads for each stack. */
export function downloadCrates(): string[] {
  const folder = cacheFolder('survey', 'crates');
  for (const [stack, names] of readdirSync(folder).length > 0 ? [] : Object.entries(stacks))
    fetchCrates(
      cacheFolder('survey', 'cargo-stacks', stack),
      names.split(' ').map((name) => `${name} = "*"`),
      folder,
    );
  return readdirSync(folder).map((name) => join(folder, name));
}
