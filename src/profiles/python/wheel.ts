import { quote, quoteSome } from '../../model/text.js';
import type { Package } from '../../rules/package.js';
import { firstFolder, Tree } from '../../rules/tree.js';
import type { Description, Judge } from '../profile.js';
import { checkAdvice } from './advice.js';
import { checkEntryPoints } from './entry-points.js';
import { type Headers, readHeaders } from './headers.js';
import { checkLibrary, libraryOf } from './library.js';
import { checkMetadata, checkSameIdentity, describe, normalName, normalVersion } from './metadata.js';
import { checkRecord } from './record.js';
import { flag } from './rules.js';
import { checkUploadZip } from './upload-zip.js';

const FILE_NAME = /^([\w.]+)-([\w.!+]+)(?:-(\d[\w.]*))?-([\w.]+)-([\w.]+)-([\w.]+)\.whl$/;
const UPLOADABLE_LINUX = ['linux_armv6l', 'linux_armv7l'];

interface WheelName {
  project: string;
  version: string;
  build?: string;
  tags: string[];
}

function checkFileName(pkg: Package): WheelName | undefined {
  const [, project, version = '', build, ...parts] = FILE_NAME.exec(pkg.fileName) ?? [];
  if (!project || !normalVersion(version)) {
    flag(
      pkg,
      'wheel/file-name',
      `The file is named ${quote(pkg.fileName)}; installers expect name-version[-build]-python-abi-platform.whl, with .whl in lower case.`,
    );
    return undefined;
  }
  const [pythons = [], abis = [], platforms = []] = parts.map((part) => part.split('.'));
  if (project !== normalName(project))
    flag(
      pkg,
      'wheel/unnormalised-name',
      `The file name starts with ${quote(project)}; PyPI expects ${quote(normalName(project))}.`,
    );
  const refused = platforms.filter((platform) => platform.startsWith('linux_') && !UPLOADABLE_LINUX.includes(platform));
  if (refused.length > 0) flag(pkg, 'wheel/platform', `The platform tag is ${quoteSome(refused)}.`);
  return {
    project,
    version,
    build,
    tags: pythons
      .flatMap((python) => abis.flatMap((abi) => platforms.map((platform) => `${python}-${abi}-${platform}`)))
      .sort(),
  };
}

function findDistInfo(pkg: Package, tree: Tree): string | undefined {
  const folders = [...new Set(tree.paths.map(firstFolder))].filter((folder) => folder.endsWith('.dist-info'));
  if (folders.length !== 1) {
    flag(
      pkg,
      'wheel/dist-info',
      folders.length === 0
        ? 'The wheel has no top-level .dist-info folder.'
        : `The wheel has several top-level .dist-info folders: ${quoteSome(folders)}.`,
    );
    return undefined;
  }
  for (const name of ['METADATA', 'WHEEL', 'RECORD']) {
    if (!tree.has(`${folders[0]}/${name}`))
      flag(pkg, 'wheel/dist-info', `${quote(folders[0])} has no ${name}.`, { subject: name });
  }
  return folders[0];
}

function checkWheelFile(pkg: Package, wheel: Headers, name: WheelName | undefined): void {
  const version = wheel.value('Wheel-Version');
  if (version !== '1.0') {
    flag(pkg, 'wheel/wheel-version', `Wheel-Version is ${version ? quote(version) : 'missing'}; installers know 1.0.`, {
      ...wheel.at('Wheel-Version'),
      severity: /^1(\.\d+)?$/.test(version) ? 'warning' : 'error',
    });
  }
  const tags = [...new Set(wheel.all('Tag').map(({ value }) => value))].sort();
  // Some tools write a line in the compressed form of the file name.
  const isSame = tags.join() === name?.tags.join() || (tags.length === 1 && pkg.fileName.endsWith(`-${tags[0]}.whl`));
  if (name && !isSame)
    flag(
      pkg,
      'wheel/tag-mismatch',
      `The Tag lines give ${quoteSome(tags) || 'nothing'}, but the file name gives ${quoteSome(name.tags)}.`,
      wheel.at('Tag'),
    );
}

async function checkDistInfo(
  pkg: Package,
  tree: Tree,
  folder: string,
  name: WheelName | undefined,
): Promise<Description | undefined> {
  const [metadataFile, wheelFile, record, entryPoints] = ['METADATA', 'WHEEL', 'RECORD', 'entry_points.txt'].map(
    (file) => tree.get(`${folder}/${file}`),
  );
  const wheel = wheelFile && (await readHeaders(pkg, wheelFile));
  if (wheel) checkWheelFile(pkg, wheel, name);
  if (record) await checkRecord(pkg, tree, record);
  const scripts = entryPoints ? await checkEntryPoints(pkg, entryPoints, libraryOf(tree).keys()) : {};
  const metadata = metadataFile && (await readHeaders(pkg, metadataFile));
  if (!metadata) return undefined;

  await checkMetadata(pkg, metadata, tree, `${folder}/licenses/`);
  const [, folderName = '', folderVersion = ''] = /^(.*)-([^-]*)\.dist-info$/.exec(folder) ?? [];
  checkSameIdentity(pkg, metadata, 'the .dist-info folder', folderName, folderVersion);
  if (name) checkSameIdentity(pkg, metadata, 'the file name', name.project, name.version);
  if (tree.paths.every((path) => path.startsWith(`${folder}/`))) {
    const isMetapackage = metadata.all('Requires-Dist').length > 0;
    flag(
      pkg,
      'wheel/empty',
      `The wheel installs no file${isMetapackage ? ', only its dependencies' : ', and requires no other package'}.`,
      { severity: isMetapackage ? 'warning' : 'error' },
    );
  }
  return describe(metadata, [name?.build, name?.tags.join(' ')].filter(Boolean).join(' '), {
    tags: name?.tags ?? [],
    generator: wheel?.value('Generator'),
    scripts,
  });
}

export const JUDGE: Judge = {
  async contents(pkg): Promise<Description | undefined> {
    const tree = new Tree(pkg.entries);
    const name = checkFileName(pkg);
    checkUploadZip(pkg);
    checkLibrary(
      pkg,
      tree,
      normalName(name?.project ?? ''),
      name?.tags.every((tag) => tag.endsWith('-none-any')) ?? false,
    );
    checkAdvice(pkg, tree);
    const folder = findDistInfo(pkg, tree);
    return folder === undefined ? undefined : checkDistInfo(pkg, tree, folder, name);
  },
};
