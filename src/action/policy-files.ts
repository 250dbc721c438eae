import { resolve } from 'node:path';
import { loadPolicy } from '../config/load.js';
import { possiblePolicyFiles } from '../config/locate.js';
import { filesOfPolicy } from '../config/policy.js';
import { baselinePath } from '../run/job.js';
import { displayPath } from '../system/paths.js';
import type { Api } from './api.js';
import type { Inputs } from './inputs.js';

/** The files that decide the verdict, by their path in the repository. */
async function policyFiles({ cwd, check: { config, baseline } }: Inputs, top: string): Promise<Set<string>> {
  // A job that only merges reports may have no checkout, and so no config.
  const policy = await loadPolicy({ cwd, config }).catch(() => undefined);
  const known = policy ? baselinePath(cwd, policy, baseline) : baseline;
  const paths = [
    ...possiblePolicyFiles(cwd, config),
    ...(policy ? filesOfPolicy(cwd, policy) : []),
    ...(known ? [known] : []),
  ];
  return new Set(paths.map((path) => displayPath(top, resolve(cwd, path))));
}

export async function changedPolicyFiles(api: Api, pullNumber: number, inputs: Inputs, top: string): Promise<string[]> {
  const watched = await policyFiles(inputs, top);
  const files = await api.retrying(() =>
    api.client.paginate(api.client.rest.pulls.listFiles, { ...api.repository, pull_number: pullNumber, per_page: 100 }),
  );
  return [
    ...new Set(files.flatMap(({ filename, previous_filename = filename }) => [filename, previous_filename])),
  ].filter((path) => watched.has(path));
}
