import { ar } from '../../scripts/fixtures/ar.js';
import type { Files } from '../../scripts/fixtures/files.js';
import { tgz } from '../../scripts/fixtures/tar.js';

export const FIELDS = {
  Package: 'demo',
  Version: '1.0.0',
  Architecture: 'all',
  Maintainer: 'Demo <demo@example.com>',
  Description: 'A demo',
};

export const controlText = (fields: object = {}): string =>
  Object.entries({ ...FIELDS, ...fields })
    .flatMap(([name, value]) => (value === undefined ? [] : `${name}: ${value}\n`))
    .join('');

export const SCRIPT = { data: '#!/bin/sh\necho demo\n', mode: 0o755 };

/** As dpkg-deb packs them: each with `./`, after its folders. */
export function withFolders(files: Files): Files {
  const entries = Object.entries(files).flatMap(([path, file]) => [
    ...Array.from(path.matchAll(/\/(?!$)/g), ({ index }) => [`./${path.slice(0, index + 1)}`, '']),
    [`./${path}`, file],
  ]);
  return Object.fromEntries([['./', ''], ...entries]);
}

export const debMembers = (
  fields: object = {},
  files: Files = { 'usr/bin/demo': SCRIPT },
  controlFiles: Files = {},
): Files => ({
  'debian-binary': '2.0\n',
  'control.tar.gz': tgz(withFolders({ control: controlText(fields), ...controlFiles })),
  'data.tar.gz': tgz(withFolders(files)),
});

export const deb = (fields?: object, files?: Files, controlFiles?: Files): Buffer =>
  ar(debMembers(fields, files, controlFiles));

/** A sound deb, but for the files of its control member. */
export const debWithControl = (controlFiles: Files): Buffer => deb({}, undefined, controlFiles);

/** A sound deb, but for its data member. */
export const debWithData = (files: Files): Buffer => ar({ ...debMembers(), 'data.tar.gz': tgz(files) });
