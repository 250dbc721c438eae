import { zstd } from '../../scripts/fixtures/compressors.js';
import type { Files } from '../../scripts/fixtures/files.js';
import { digest, json, membersOf, under } from '../../scripts/fixtures/files.js';
import { tar } from '../../scripts/fixtures/tar.js';
import { zip } from '../../scripts/fixtures/zip.js';
import { SCRIPT } from './deb.js';

export const CONDA_NAME = 'demo-1.0.0-0.conda';
const FILES = { 'bin/demo': SCRIPT };

export const pathsJson = (files: Files, version = 1): string =>
  json({
    paths: membersOf(files).map(({ name, data, type }) => ({
      _path: name.toString(),
      path_type: type === '2' ? 'softlink' : 'hardlink',
      sha256: digest(data),
      size_in_bytes: data.length,
    })),
    paths_version: version,
  });

export function condaMembers(fields: object = {}, files: Files = FILES, info: Files = {}): Files {
  const index = {
    name: 'demo',
    version: '1.0.0',
    build: '0',
    build_number: 0,
    subdir: 'linux-64',
    license: 'MIT',
    ...fields,
  };
  const stem = `${index.name}-${index.version}-${index.build}`;
  return {
    'metadata.json': '{"conda_pkg_format_version": 2}',
    [`pkg-${stem}.tar.zst`]: zstd(tar(files)),
    [`info-${stem}.tar.zst`]: zstd(
      tar(under('info', { 'index.json': json(index), 'paths.json': pathsJson(files), ...info })),
    ),
  };
}

export const conda = (fields?: object, files?: Files, info?: Files): Buffer => zip(condaMembers(fields, files, info));
