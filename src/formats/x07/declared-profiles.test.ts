import { expect, test } from 'vitest';
import { json } from '../../../scripts/fixtures/files.js';
import { OWN_PROFILE, repository } from '../../../test/samples/x07.js';
import { workspace } from '../../../test/support/workspace.js';
import { readDeclaredProfiles } from './declared-profiles.js';

const INDEX_PATH = 'arch/archive/index.x07archive.json';

test.each([
  [({ profiles }) => profiles.push(profiles[0]), /:\d+: the profile "small" is listed twice$/],
  [
    (index) => Object.assign(index, { defaults: { default_profile_id: 'other' } }),
    /:\d+: the default profile "other" is not in the index$/,
  ],
  [
    ({ profiles }) => Object.assign(profiles[0], { profile_path: '../a.json' }),
    /:6: profile_path "\.\.\/a\.json" leaves the repository$/,
  ],
  [
    ({ profiles }) => Object.assign(profiles[0], { profile_path: 'a.json' }),
    /:6: profile_path "a\.json" does not exist$/,
  ],
  [
    ({ profiles }) => Object.assign(profiles[0], { id: 'other' }),
    /:3: id is "small", but the index calls this profile "other"$/,
  ],
])('a mistake in the index is a usage error: %#', async (edit, message) => {
  const { beside } = repository(OWN_PROFILE);
  const index = JSON.parse(beside[INDEX_PATH]);
  edit(index);
  await expect(readDeclaredProfiles(workspace({ ...beside, [INDEX_PATH]: json(index) }), INDEX_PATH)).rejects.toThrow(
    message,
  );
});

test('a declared profile gets the defaults of what it leaves out', async () => {
  const { profiles, faults } = await readDeclaredProfiles(workspace(repository(OWN_PROFILE).beside), INDEX_PATH);
  expect(faults).toEqual([]);
  expect(profiles.small).toMatchObject({
    path_policy: { max_path_bytes: 4096, max_segment_bytes: 255 },
    limits: { max_entries: 9, max_inflate_ratio_x100: 0 },
    format_opts: { tar_allow_pax: true, tar_allow_gnu_longname: true },
  });
});
