import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { sha256Of } from '../../documents/canonical.js';
import { parseToml } from '../../documents/toml.js';
import { withoutBuildMetadata } from '../../package/description.js';
import { fieldsOf, listOf, textOf, textsOf } from '../../util/fields.js';
import type { RegistryClient, RegistryQuery } from '../registry.js';
import { UNUSABLE_NAME } from '../registry.js';

const NO_SUCH_CRATE = /^error: no matching package/m;
/** The second keeps Cargo from passing over a release that needs a newer Rust than this machine has. */
const SETTINGS = ['--config=net.retry=1', '--config=resolver.incompatible-rust-versions="allow"', '--color=never'];
const REGISTRY_NAME = /^[\w-]{1,64}$/;

/** Cargo lists no versions, so it is asked to resolve a project whose one dependency is the crate. */
class Probe {
  private count = 0;

  constructor(private readonly query: RegistryQuery) {}

  /** The highest version that fits a range. `yanked` if only such versions do. */
  async resolve(range: string): Promise<{ manifest: string; version: string; checksum: string } | 'none' | 'yanked'> {
    const {
      identity: { name },
      registry,
      folder,
      run,
    } = this.query;
    const project = join(folder, `probe-${this.count++}`);
    const manifest = join(project, 'Cargo.toml');
    const source = registry === undefined ? '' : `, registry = "${registry}"`;
    mkdirSync(project, { recursive: true });
    writeFileSync(
      manifest,
      '[package]\nname = "packgate-probe"\nversion = "0.0.0"\n[lib]\npath = "lib.rs"\n[workspace]\n' +
        `[dependencies]\n${name} = { version = "${range}", default-features = false${source} }\n`,
    );
    const result = await run('cargo', ['generate-lockfile', '--manifest-path', manifest, ...SETTINGS]);
    if (result.isSuccess) {
      const packages = listOf(
        fieldsOf(
          parseToml(readFileSync(join(project, 'Cargo.lock'), 'utf8'), { maxDepth: 10, maxValues: Infinity }).value,
        ).package,
      ).map(fieldsOf);
      // A crate may depend on another version of itself. The lock then says which one the probe took.
      const [, version] =
        textsOf(packages.find((item) => item.name === 'packgate-probe')?.dependencies)[0]?.split(' ') ?? [];
      const found = packages.find((item) => item.name === name && (version ?? item.version) === item.version);
      return { manifest, version: textOf(found?.version), checksum: textOf(found?.checksum) };
    }
    const isOwnRequirement =
      result.everything.includes('required by package `packgate-probe') &&
      !result.everything.includes('which satisfies');
    if (
      !isOwnRequirement ||
      !(NO_SUCH_CRATE.test(result.everything) || result.everything.includes('failed to select a version'))
    )
      throw result.failure();
    return result.everything.includes('is yanked') ? 'yanked' : 'none';
  }
}

/** Cargo keeps a folder for each registry, under a name that only it knows. */
function findInCache(fileName: string, checksum: string): string | undefined {
  const cache = join(process.env.CARGO_HOME || join(homedir(), '.cargo'), 'registry', 'cache');
  const files = existsSync(cache) ? readdirSync(cache).map((registry) => join(cache, registry, fileName)) : [];
  return files.find((file) => existsSync(file) && sha256Of(readFileSync(file)) === checksum);
}

export const askCargo: RegistryClient = async (query) => {
  const {
    identity: { name, version: written },
    registry,
    run,
  } = query;
  if (registry !== undefined && !REGISTRY_NAME.test(registry)) return UNUSABLE_NAME;
  const version = withoutBuildMetadata(written);
  const probe = new Probe(query);
  const same = await probe.resolve(`=${version}`);
  const below = await probe.resolve(`<${version}`);
  const earlier = [below, same].find((found) => typeof found === 'object') ?? (await probe.resolve('*'));
  const hasVersion = same !== 'none';
  if (typeof earlier !== 'object') return { hasVersion };

  const download = await run('cargo', ['fetch', '--manifest-path', earlier.manifest, ...SETTINGS]);
  if (!download.isSuccess) throw download.failure();
  const file = findInCache(`${name}-${earlier.version}.crate`, earlier.checksum);
  return file ? { hasVersion, file } : { hasVersion, whyNone: 'Cargo takes it from a folder, and not from a registry' };
};
