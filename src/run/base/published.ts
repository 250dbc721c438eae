import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { sha256Of } from '../../documents/canonical.js';
import type { CheckedPackage } from '../../engine/check-package.js';
import type { Profile } from '../../formats/profile.js';
import type { RegistryQuery, ToolResult } from '../../formats/registry.js';
import { releaseKeyOf } from '../../package/description.js';
import { excerpt } from '../../text/redact.js';
import { memoize } from '../../util/memoize.js';
import type { TargetOptions } from '../artifact.js';
import type { Job } from '../job.js';
import type { Target } from '../targets.js';
import { runTool } from '../tools.js';
import type { FoundBase } from './find.js';
import { readEarlier } from './find.js';

const DEFAULT_SECONDS = 180;

/** The calls that this run has made. The wheels of one release all ask the same. */
const callsOf = memoize((_job: Job) => new Map<string, Promise<ToolResult>>());

function clientLoaderOf(profile: Profile | undefined): Profile['loadRegistryClient'] {
  return profile && (profile.loadRegistryClient ?? clientLoaderOf(profile.parent));
}

/** Fetches the release before this one. A registry that does not answer is a usage error. */
export async function findPublished(
  scratch: string,
  { profile, description }: CheckedPackage,
  target: Target,
  job: Job,
  { signal, onFetch }: TargetOptions,
): Promise<FoundBase> {
  const { identity, registry } = description;
  const loadClient = clientLoaderOf(profile);
  if (!loadClient) return { whyNone: 'a published base is for npm, PyPI, Cargo and Maven' };
  if (!identity) return { whyNone: 'it declares no name and version' };
  // Its name may be someone else's in the registry.
  if (registry === false) return { whyNone: 'it is marked as not for publishing' };

  const { project, version } = releaseKeyOf(identity);
  const folder = join(scratch, `published-${sha256Of(`${project} ${version}`).slice(0, 16)}`);
  const name = excerpt(identity.name, 200);
  if (mkdirSync(folder, { recursive: true }) !== undefined) onFetch?.(`Fetching the last release of ${name}`);
  const calls = callsOf(job);
  const seconds = Number(process.env.PACKGATE_REGISTRY_SECONDS) || DEFAULT_SECONDS;
  const run: RegistryQuery['run'] = (program, args, { cwd = job.cwd } = {}) => {
    const key = JSON.stringify([folder, program, args]);
    const call =
      calls.get(key) ??
      runTool(program, args, { cwd, signal, seconds, failure: `the last release of ${name} could not be fetched` });
    calls.set(key, call);
    return call;
  };
  const ask = await loadClient();
  const { file, ...answer } = await ask({ identity, fileName: target.fileName, registry, folder, run });
  return file === undefined ? answer : { ...answer, ...(await readEarlier(file, profile.id, target, job, signal)) };
}
