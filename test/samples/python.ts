import { unzipSync } from 'fflate';
import { digest, type Files, type Member, under } from '../../scripts/fixtures/files.js';
import { tgz } from '../../scripts/fixtures/tar.js';
import { zip } from '../../scripts/fixtures/zip.js';

export const DIST_INFO = 'demo-1.0.0.dist-info';

export const WHEEL_NAME = 'demo-1.0.0-py3-none-any.whl';

export function metadata(fields: Record<string, string | undefined> = {}, body: string = 'A demo.\n'): string {
  const headers = Object.entries({
    'Metadata-Version': '2.4',
    Name: 'demo',
    Version: '1.0.0',
    'License-Expression': 'MIT',
    'Description-Content-Type': 'text/markdown',
    ...fields,
  });
  return `${headers.flatMap(([key, value]) => (value === undefined ? [] : [`${key}: ${value}\n`])).join('')}\n${body}`;
}

/** `files` are recorded; `unrecorded` are added, or replace a file, after the RECORD is written. */
export function wheel(
  files: Record<string, string | Buffer | undefined> = {},
  unrecorded: Files = {},
  defaults: Member = {},
  algorithm: string = 'sha256',
): Buffer {
  const all = {
    'demo/__init__.py': 'x = 1\n',
    [`${DIST_INFO}/METADATA`]: metadata(),
    [`${DIST_INFO}/WHEEL`]: 'Wheel-Version: 1.0\nTag: py3-none-any\n',
    ...files,
  };
  const rows = Object.entries(all).flatMap(([path, text]) =>
    text === undefined
      ? []
      : [`"${path}",${algorithm}=${digest(text, 'base64url', algorithm)},${Buffer.byteLength(text)}\r\n`],
  );
  return zip({ ...all, [`${DIST_INFO}/RECORD`]: `${rows.join('')}${DIST_INFO}/RECORD,,\r\n`, ...unrecorded }, defaults);
}

export const wheelWith = (fields: Record<string, string | undefined>, body?: string): Buffer =>
  wheel({ [`${DIST_INFO}/METADATA`]: metadata(fields, body) });

export function sdist(files: Files = {}, root: string = 'demo-1.0.0'): Buffer {
  return tgz(
    under(root, {
      'pyproject.toml': '[project]\nname = "demo"\n',
      'demo/__init__.py': '',
      'PKG-INFO': metadata(),
      ...files,
    }),
  );
}

export const SDIST_NAME = 'demo-1.0.0.tar.gz';
export const wheelFile = (text) => wheel({ [`${DIST_INFO}/WHEEL`]: text });
export const wheelWithScripts = (text) =>
  wheel({ 'demo/__init__.py': 'def main(): ...\n', [`${DIST_INFO}/entry_points.txt`]: text });

/** A wheel whose RECORD has gone through `edit`. */
export function wheelWithRecord(edit) {
  const files = unzipSync(wheel());
  const path = `${DIST_INFO}/RECORD`;
  return zip({ ...files, [path]: edit(Buffer.from(files[path]).toString()) });
}

/** A fixture of a wheel with another tag. */
export function taggedWheel(tag: string, files: Record<string, string | Buffer | undefined> = {}) {
  const content = wheel({ [`${DIST_INFO}/WHEEL`]: `Wheel-Version: 1.0\nTag: ${tag}\n`, ...files });
  return { content, fileName: `demo-1.0.0-${tag}.whl` };
}

/** A wheel with this source in its main module. */
export const wheelRunning = (source: string, files: Record<string, string | undefined> = {}): Buffer =>
  wheel({ 'demo/__init__.py': `${source}\n`, ...files });
