import { declareRules, error, uploadError, warning } from '../../model/rule.js';

const PACK = 'Write the package with `dotnet pack`.';

export const { rules, flag } = declareRules({
  'nupkg/nuspec': error(
    'schema_error',
    'There is not exactly one top-level `.nuspec`, or it lacks a valid id, version or description.',
    'Set PackageId, Version and Description in the project file.',
  ),
  'nupkg/missing-file': error(
    'schema_error',
    'The readme, icon or licence file is not packed under that exact name.',
    'Add the file with Pack="true", and match its letter case.',
  ),
  'nupkg/dependency': error(
    'schema_error',
    'A dependency is repeated in its group, or has a bad version range.',
    'List it once, with a range such as 1.2.0 or [1.2.0,2.0.0).',
  ),
  'nupkg/upload-entry': uploadError(
    'invalid_archive',
    'The gallery refuses an entry: a second `.nuspec`, a name that repeats in another case, `//` in a name, or a date in the future.',
    PACK,
  ),
  'nupkg/upload-file': uploadError(
    'schema_error',
    'The gallery refuses the readme, icon or licence file for its type or size.',
    'Use a .md readme, a PNG or JPEG icon and a .txt or .md licence, each of up to 1 MiB.',
  ),
  'nupkg/upload-metadata': uploadError(
    'schema_error',
    'The gallery refuses a long description or version, or a `license` without its `licenseUrl`.',
    `${PACK} It adds the licenseUrl.`,
  ),
  'nupkg/incomplete-metadata': warning(
    'schema_error',
    'The package has no readme, licence or authors.',
    'Set PackageReadmeFile, PackageLicenseExpression and Authors.',
  ),
  'nupkg/deprecated-url': warning(
    'schema_error',
    'The licence or icon is given only by URL.',
    'Use PackageLicenseExpression and PackageIcon.',
  ),
  'nupkg/loose-assembly': warning(
    'schema_error',
    'An assembly lies directly in `lib/`, with no target framework.',
    'Move it to a folder such as lib/net8.0/.',
  ),
});
