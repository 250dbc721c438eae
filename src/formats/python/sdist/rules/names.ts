import { hasFeature } from '../../../../archive/entry.js';
import { findInRootFolder } from '../../../../package/root-folder.js';
import type { Rule } from '../../../../rules/rule.js';
import { msg, quote } from '../../../../text/message.js';
import { normalName, normalVersion } from '../../names.js';
import type { Sdist } from '../pkg-info.js';

export const sdistFileName: Rule<Sdist> = {
  id: 'sdist/file-name',
  class: 'schema_error',
  level: 'error',
  kind: 'upload',
  summary: 'The file is not a gzipped tar named `<lower_case_name>-<version>.tar.gz`, which PyPI requires.',
  why: 'The upload fails with HTTP 400.',
  example: 'The file is named "Demo-1.0.0.tar.gz"; PyPI expects "demo-1.0.0.tar.gz".',
  fix: 'Upgrade the build backend.',
  check({ distribution }, report, { fileName, archive }): void {
    if (!distribution) return;
    const { metadata } = distribution;
    const version = normalVersion(metadata.value('Version'));
    // Without a valid version no name would be right, and python/metadata says so.
    if (version === undefined) return;
    const expected = `${normalName(metadata.value('Name'))}-${version}.tar.gz`;
    if (fileName !== expected) report(msg`The file is named ${quote(fileName)}; PyPI expects ${quote(expected)}.`);
    else if (archive.envelope.container !== 'tar.gz') report('The file is named .tar.gz, but is not a gzipped tar.');
  },
};

export const sdistRootName: Rule<Sdist> = {
  id: 'sdist/root-name',
  class: 'schema_error',
  level: 'warning',
  summary: 'The root folder is not named like the file.',
  why: 'Distributions that repackage an sdist expect the folder `name-version/`.',
  example: 'The root folder is "source/"; expected "demo-1.0.0/".',
  fix: 'Build it again with `python -m build`, and do not edit or rename the result.',
  check({ distribution, stem }, report, { root }): void {
    if (distribution && root !== `${stem}/`)
      report(msg`The root folder is ${quote(root)}; expected ${quote(`${stem}/`)}.`);
  },
};

export const sdistSparseFile: Rule = {
  id: 'sdist/sparse-file',
  class: 'invalid_archive',
  level: 'error',
  kind: 'upload',
  summary: 'A member is sparse, which PyPI refuses.',
  why: 'The upload fails with HTTP 400.',
  example: 'demo-1.0.0/holes: The file is stored sparse.',
  fix: 'Pack without `--sparse`.',
  checkPackage({ entries }, report): void {
    for (const entry of entries)
      if (hasFeature(entry, 'sparse')) report('The file is stored sparse.', { entry: entry.path });
  },
};

export const sdistDotPrefix: Rule = {
  id: 'sdist/dot-prefix',
  class: 'schema_error',
  level: 'error',
  summary: 'The names in the archive start with `./`.',
  why: 'pip takes the dot for the root folder and finds no project in it, and twine finds no PKG-INFO.',
  example: './demo-1.0.0/PKG-INFO: The name starts with "./".',
  fix: 'Build it with `python -m build`. With tar, name the folder without "./".',
  checkPackage({ entries }, report): void {
    const file = findInRootFolder(entries, 'PKG-INFO');
    if (file?.path.startsWith('./')) report('The name starts with "./".', { entry: file.path });
  },
};
