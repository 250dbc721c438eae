import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, readlinkSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { hasTool, runTool } from './tools.js';

/** Unpacks each archive into the folder `<archive>.<suffix>`, and leaves `<folder>.failed` where the tool gave up. */
type Unpack = (archives: string[], suffix: string) => void;

const eachWith =
  (command: string, argumentsFor: (archive: string) => string[]): Unpack =>
  (archives, suffix) => {
    for (const archive of archives) {
      const cwd = `${archive}.${suffix}`;
      const { status } = spawnSync(command, argumentsFor(archive), { cwd, env: { ...process.env, LC_ALL: 'C.UTF-8' } });
      if (status !== 0) writeFileSync(`${cwd}.failed`, '');
    }
  };

const PYTHON = `
import sys, tarfile, zipfile
for archive in sys.argv[2:]:
    folder = archive + '.' + sys.argv[1]
    try:
        (zipfile.ZipFile if archive.endswith('.zip') else tarfile.open)(archive).extractall(folder)
    except Exception:
        open(folder + '.failed', 'w').close()
`;

/** The copy that npm itself unpacks packages with. */
const NODE_TAR = ['../lib/node_modules', 'node_modules']
  .map((folder) => join(dirname(process.execPath), folder, 'npm/node_modules/tar'))
  .find((path) => existsSync(path));

const unpackWithNodeTar: Unpack = (archives, suffix) => {
  const { extract } = createRequire(import.meta.url)(NODE_TAR);
  for (const file of archives) {
    try {
      extract({ file, cwd: `${file}.${suffix}`, sync: true, strict: true });
    } catch {
      writeFileSync(`${file}.${suffix}.failed`, '');
    }
  }
};

export const UNPACKERS: Record<string, { isThere: boolean; unpack: Unpack }> = {
  tar: { isThere: hasTool('tar'), unpack: eachWith('tar', (archive) => ['-xf', archive]) },
  bsdtar: { isThere: hasTool('bsdtar'), unpack: eachWith('bsdtar', (archive) => ['-xf', archive]) },
  unzip: { isThere: hasTool('unzip'), unpack: eachWith('unzip', (archive) => ['-qo', archive]) },
  python: {
    isThere: hasTool('python3', '-V'),
    unpack: (archives, suffix) => runTool('python3', ['-X', 'utf8', '-W', 'ignore', '-c', PYTHON, suffix, ...archives]),
  },
  'node-tar': { isThere: NODE_TAR !== undefined, unpack: unpackWithNodeTar },
};

/** The files and links below a folder. */
export function treeOf(folder: string, prefix = ''): Record<string, string> {
  const trees = readdirSync(join(folder, prefix), { withFileTypes: true }).map((child) => {
    const path = prefix + child.name;
    if (child.isDirectory()) return treeOf(folder, `${path}/`);
    const file = join(folder, path);
    return { [path]: child.isSymbolicLink() ? `→ ${readlinkSync(file)}` : readFileSync(file, 'latin1') };
  });
  return Object.assign({}, ...trees);
}
