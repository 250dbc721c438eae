import { declareRules, error, note, off, uploadError, warning } from '../../model/rule.js';

const BUILD = 'Build it again with `python -m build`, and do not edit or rename the result.';
const PACKAGES = "Correct the build backend's list of packages and files.";

export const { rules, flag } = declareRules({
  'python/metadata': error(
    'schema_error',
    '`Metadata-Version`, `Name` or `Version` is missing or not valid.',
    'Correct the name and version in pyproject.toml.',
  ),
  'python/metadata-version': error(
    'unsupported_version',
    '`Metadata-Version` has a major above 2. An unknown minor is a warning.',
    'Build with a backend that writes metadata 2.1 to 2.5.',
  ),
  'python/identity-mismatch': error(
    'schema_error',
    'The name or version differs among the file name, the folder and the metadata.',
    BUILD,
  ),
  'python/missing-license-file': error(
    'schema_error',
    'Metadata 2.4 or later names a `License-File` that is not packed.',
    'Correct `license-files`, and make sure that the file is included.',
  ),
  'python/local-version': uploadError(
    'schema_error',
    'The version has a `+local` part, which PyPI refuses.',
    'Build from a clean, tagged commit.',
  ),
  'python/url-dependency': uploadError(
    'schema_error',
    'A dependency is given by URL, which PyPI refuses.',
    'Depend on a released version.',
  ),
  'python/upload-metadata': uploadError(
    'schema_error',
    'PyPI refuses a field: a long `Summary` or URL label, a private classifier, or a licence expression that is not SPDX.',
    'Correct the field in pyproject.toml.',
  ),
  'python/no-description': warning(
    'schema_error',
    'The metadata has no description, so the project page is empty.',
    'Set `readme` in pyproject.toml.',
  ),
  'python/no-license': warning('schema_error', 'The metadata names no licence.', 'Set `license` in pyproject.toml.'),
  'python/large': note(
    'size_limit_exceeded',
    'The file is above 50 MiB, unpacks to more than 75 MiB, or has more than 2,000 files.',
    'Leave out what users do not need.',
  ),
  'python/debug-symbols': off(
    'unwanted_content',
    'A native library has debug symbols.',
    'Strip it, or build without -g.',
  ),
  'python/project-files': off('unwanted_content', 'Settings for CI, editors or version control are packed.', PACKAGES),
  'python/mixed-extensions': off(
    'schema_error',
    'One kind of file has two extensions, such as `.yml` and `.yaml`.',
    'Use one of them throughout.',
  ),
  'python/awkward-path': off('schema_error', 'A path has a space or a character outside ASCII.', 'Rename the file.'),

  'wheel/file-name': error(
    'schema_error',
    'The file name is not `name-version[-build]-python-abi-platform.whl`.',
    BUILD,
  ),
  'wheel/dist-info': error(
    'schema_error',
    'There is not exactly one top-level `.dist-info`, or it lacks `METADATA`, `WHEEL` or `RECORD`.',
    BUILD,
  ),
  'wheel/wheel-version': error(
    'unsupported_version',
    '`Wheel-Version` is missing, or has a major above 1. A newer minor is a warning.',
    'Build with a backend that writes Wheel-Version 1.0.',
  ),
  'wheel/record-hash': error(
    'integrity_error',
    'A file differs from its hash or size in `RECORD`, or has no hash of SHA-256 or stronger.',
    'After changing a wheel, rewrite its RECORD with `wheel pack`.',
  ),
  'wheel/record-coverage': error(
    'integrity_error',
    'A file is not in `RECORD`, or a row has no file.',
    'After changing a wheel, rewrite its RECORD with `wheel pack`.',
  ),
  'wheel/record-syntax': error(
    'schema_error',
    '`RECORD` is not CSV with a path, a hash and a size in each row.',
    BUILD,
  ),
  'wheel/data-folder': error(
    'schema_error',
    'The `.data` folder has a child other than purelib, platlib, headers, scripts and data.',
    'Move it into one of those.',
  ),
  'wheel/entry-points': error(
    'schema_error',
    '`entry_points.txt` is not INI, or a script has a bad name or no `:callable`.',
    'Write each script as `name = "module:function"`.',
  ),
  'wheel/empty': error(
    'schema_error',
    'The wheel installs no file. With dependencies it is a metapackage, and this is a warning.',
    PACKAGES,
  ),
  'wheel/platform': uploadError(
    'schema_error',
    'The platform tag is `linux_*`, which PyPI refuses.',
    'Make it a manylinux or musllinux wheel with `auditwheel repair`.',
  ),
  'wheel/unnormalised-name': uploadError(
    'schema_error',
    "The file name's project part is not lower case with underscores, which PyPI refuses.",
    'Upgrade the build backend.',
  ),
  'wheel/zip-feature': uploadError(
    'invalid_archive',
    'The zip uses something that PyPI refuses, such as data descriptors, entry comments or a prefix.',
    'Write the wheel to a file, not a pipe; `packgate pack` rewrites it in a plain form.',
  ),
  'wheel/top-level-file': warning(
    'unwanted_content',
    'A top-level file is not a module, so it lands loose in site-packages.',
    'Move it into the package, or leave it out.',
  ),
  'wheel/unimportable-module': warning(
    'schema_error',
    'A module lies at a path that cannot be imported.',
    'Use Python identifiers for its file and folder names.',
  ),
  'wheel/generic-name': warning(
    'unwanted_content',
    'A top-level name such as `tests` or `docs` collides with other projects.',
    PACKAGES,
  ),
  'wheel/top-level-init': warning('unwanted_content', 'An `__init__.py` lies at the top level.', PACKAGES),
  'wheel/tag-mismatch': warning(
    'schema_error',
    'The `Tag` lines differ from the file name.',
    'Change tags with `wheel tags`, not by renaming.',
  ),
  'wheel/missing-script-module': warning('schema_error', "A script's module is not in the wheel.", PACKAGES),
  'wheel/native-in-pure': warning(
    'schema_error',
    'A wheel for any platform holds a native library.',
    'Build a wheel for each platform.',
  ),
  'wheel/duplicate-content': off('unwanted_content', 'Two files have the same content.', 'Ship one copy.'),
  'wheel/no-library': off('schema_error', 'The wheel has no library files, only scripts or data.', PACKAGES),
  'wheel/several-top-level': off('schema_error', 'The wheel has several top-level packages or modules.', PACKAGES),
  'wheel/folder-without-modules': off(
    'schema_error',
    'A top-level folder holds no module.',
    'Move it into the package.',
  ),

  'sdist/layout': error('schema_error', 'The archive has more than one top-level entry, or no `PKG-INFO`.', BUILD),
  'sdist/no-build-file': error('schema_error', 'Neither `pyproject.toml` nor `setup.py` is packed.', PACKAGES),
  'sdist/missing-file': error(
    'schema_error',
    'The readme or licence file that `pyproject.toml` names is not packed. Under setuptools this is a warning.',
    'Include the file, or correct the path.',
  ),
  'sdist/file-name': uploadError(
    'schema_error',
    'The file is not a gzipped tar named `<lower_case_name>-<version>.tar.gz`, which PyPI requires.',
    'Upgrade the build backend.',
  ),
  'sdist/sparse-file': uploadError(
    'invalid_archive',
    'A member is sparse, which PyPI refuses.',
    'Pack without `--sparse`.',
  ),
  'sdist/root-name': warning('schema_error', 'The root folder is not named like the file.', BUILD),
});
