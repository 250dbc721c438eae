import { json } from '../../scripts/fixtures/files.js';
import { canonicalDigest } from '../../src/documents/canonical.js';
import type { Setup } from '../support/fixtures.js';

const [INDEX_PATH, PROFILE_PATH] = ['arch/archive/index.x07archive.json', 'arch/archive/profiles/small.archive.json'];

const INDEX = {
  schema_version: 'x07.arch.archive.index@0.1.0',
  profiles: [
    {
      id: 'small',
      profile_path: PROFILE_PATH,
      worlds_allowed: ['run-os'],
      kinds_allowed: ['tgz_v1'],
      ops_allowed: ['std.archive.tgz.list_v1'],
      budget_profile_id: 'small',
    },
  ],
};

export const OWN_PROFILE = {
  schema_version: 'x07.arch.archive.profile@0.1.0',
  id: 'small',
  v: 1,
  kind: 'tgz_v1',
  path_policy: {
    mode: 'posix_strict_v1',
    reject_non_utf8: true,
    reject_absolute: true,
    reject_parent: true,
    reject_backslash: true,
  },
  limits: { max_entries: 9, max_total_out_bytes: 9000, max_file_bytes: 9000, max_inflate_out_bytes: 2048 },
};

/** A repository with a profile of its own, and a lock that was written for `locked`. */
export function repository(locked?: object): Setup {
  const lock = {
    schema_version: 'x07.arch.contracts.lock@0.1.0',
    indexes: { [INDEX_PATH]: { jcs_sha256_hex: canonicalDigest(INDEX) } },
    files: { [PROFILE_PATH]: { jcs_sha256_hex: canonicalDigest(locked) } },
  };
  return {
    profile: 'small',
    beside: {
      [INDEX_PATH]: json(INDEX),
      [PROFILE_PATH]: json(OWN_PROFILE),
      ...(locked && { 'arch/contracts.lock.json': json(lock) }),
    },
  };
}

export const AS_TAR = { profile: 'tar_extract_safe_v1' };
export const AS_TGZ = { profile: 'tgz_extract_safe_v1' };
export const AS_ZIP = { profile: 'zip_extract_safe_v1' };
