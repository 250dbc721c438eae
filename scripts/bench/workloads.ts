import { existsSync, mkdirSync, readdirSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { deflateRawSync, gzipSync } from 'node:zlib';
import { digest } from '../fixtures/files.js';
import { tar } from '../fixtures/tar.js';
import { zip } from '../fixtures/zip.js';
import { cacheFolder, fetchPackages, run } from '../tools.js';

const TREE_PACKAGES = [
  '@angular/core@17.3.12',
  '@mui/material@5.16.7',
  'aws-sdk@2.1691.0',
  'core-js@3.38.1',
  'date-fns@3.6.0',
  'lodash@4.17.21',
  'moment@2.30.1',
  'ramda@0.30.1',
  'rxjs@7.8.1',
  'typescript@5.5.4',
  'caniuse-lite@1.0.30001660',
  'highlight.js@11.10.0',
  'es-abstract@1.23.3',
];
const SMALL_PACKAGES =
  'ansi-styles@6.2.1 balanced-match@1.0.2 camelcase@8.0.0 chalk@5.3.0 clsx@2.1.1 commander@12.1.0 cookie@0.7.2 debug@4.3.7 dotenv@16.4.5 eventemitter3@5.0.1 has-flag@5.0.1 ini@5.0.0 minimist@1.2.8 ms@2.1.3 nanoid@5.0.7 once@1.4.0 p-limit@6.1.0 picocolors@1.1.0 semver@7.6.3 which@5.0.0'.split(
    ' ',
  );

export const FOLDER: string = cacheFolder('bench');

/** Builds a workload once, and gives its name in the folder. */
export function workload(name: string, build: (path: string) => void): string {
  const partial = join(FOLDER, `partial-${name}`);
  if (existsSync(join(FOLDER, name))) return name;
  rmSync(partial, { recursive: true, force: true });
  build(partial);
  renameSync(partial, join(FOLDER, name));
  return name;
}

/** Real npm packages, and one real program of about 100 MB: Node.js itself. */
function tree(): string {
  return workload('tree', (folder) => {
    for (const tarball of fetchPackages(cacheFolder('bench', 'large'), TREE_PACKAGES)) {
      mkdirSync(join(folder, basename(tarball, '.tgz')), { recursive: true });
      run(join(folder, basename(tarball, '.tgz')), 'tar', '-xzf', tarball, '--strip-components=1');
    }
    run(folder, 'cp', process.execPath, 'program');
  });
}

export function describeTree(): string {
  const files = readdirSync(join(FOLDER, tree()), { recursive: true, withFileTypes: true }).filter((file) =>
    file.isFile(),
  );
  const bytes = files.reduce((sum, file) => sum + statSync(join(file.parentPath, file.name)).size, 0);
  return `${Math.round(bytes / 1e6)} MB in ${files.length} files`;
}

export function smallFiles(count: number, folder: string = ''): Record<string, string> {
  const text = (index: number): string =>
    `export const value${index} = { id: ${index}, name: "entry number ${index}", tags: ["alpha", "beta"] };\n`.repeat(
      1 + (index % 5),
    );
  return Object.fromEntries(
    Array.from({ length: count }, (_, index) => [
      `${folder}module-${Math.floor(index / 200)}/file-${index}.js`,
      text(index),
    ]),
  );
}

export function tarGzOf(name: string, files: () => Record<string, string>): string {
  return workload(name, (path) => writeFileSync(path, gzipSync(tar(files()))));
}

export const treeAsTar = (): string =>
  workload('tree.tar.gz', (path) => run(FOLDER, 'tar', '--sort=name', '-czf', path, tree()));
/** `compressor` reads standard input. */
export const treeUnder = (suffix: string, compressor: string): string =>
  workload(`tree.tar.${suffix}`, (path) =>
    run(FOLDER, 'tar', '--sort=name', `--use-compress-program=${compressor}`, '-cf', path, tree()),
  );
export const treeAsZip = (): string => workload('tree.zip', (path) => run(FOLDER, 'zip', '-qr', path, tree()));
/** With zlib, as most producers deflate. The fixtures' own deflater would take many minutes. */
export const manyInZip = (count: number): string =>
  workload(`many-${count}.zip`, (path) => {
    const members = Object.entries(smallFiles(count)).map(([name, data]) => [
      name,
      { data, stored: Buffer.from(deflateRawSync(data)) },
    ]);
    writeFileSync(path, zip(Object.fromEntries(members), { method: 8 }));
  });
export const manyInTar = (count: number): string => tarGzOf(`many-${count}.tar.gz`, () => smallFiles(count));
export const smallPackages = (): string[] =>
  fetchPackages(cacheFolder('bench', 'small'), SMALL_PACKAGES).map((path) => `small/${basename(path)}`);

/** An archive of one file of zeros, which takes no room on disk before it is packed. */
export function zerosIn(name: string, size: string, command: string): string {
  return workload(name, (path) =>
    run(
      FOLDER,
      'sh',
      '-c',
      `truncate -s ${size} zeros && ${command} "$0" zeros; status=$?; rm zeros; exit $status`,
      path,
    ),
  );
}

/** An OCI layout with one copy of the tree in each layer. */
export function treeAsImage(layers: number): string {
  return workload(`image-${layers}.tar`, (path) => {
    const layout = `${path}.layout`;
    run(FOLDER, 'umoci', 'init', '--layout', layout);
    run(FOLDER, 'umoci', 'new', '--image', layout);
    for (let layer = 0; layer < layers; layer++)
      run(FOLDER, 'umoci', 'insert', '--rootless', '--image', layout, tree(), `/app/${layer}`);
    run(layout, 'tar', '-cf', path, '.');
    rmSync(layout, { recursive: true });
  });
}

/** As dpkg-deb builds it by default, with xz and md5sums. */
export function manyInDeb(count: number): string {
  return workload(`many-${count}.deb`, (path) => {
    const root = `${path}.root`;
    const files = smallFiles(count, 'usr/share/demo/');
    const control =
      'Package: demo\nVersion: 1.0.0\nArchitecture: all\nMaintainer: Demo <demo@example.com>\nDescription: A demo\n';
    const md5sums = Object.entries(files)
      .map(([name, text]) => `${digest(text, 'hex', 'md5')}  ${name}\n`)
      .join('');
    for (const [name, text] of Object.entries({ ...files, 'DEBIAN/control': control, 'DEBIAN/md5sums': md5sums })) {
      mkdirSync(dirname(join(root, name)), { recursive: true });
      writeFileSync(join(root, name), text);
    }
    run(FOLDER, 'dpkg-deb', '--root-owner-group', '--build', root, path);
    rmSync(root, { recursive: true });
  });
}
