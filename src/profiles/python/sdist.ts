import { has } from '../../archive/entry.js';
import type { Pointer } from '../../model/rule.js';
import { quote, quoteSome } from '../../model/text.js';
import { textOf } from '../../model/values.js';
import { readManifest } from '../../rules/manifest.js';
import type { Package } from '../../rules/package.js';
import { resolveInside, segmentsOf, Tree } from '../../rules/tree.js';
import type { Description, Judge } from '../profile.js';
import { checkAdvice } from './advice.js';
import { type Headers, readHeaders } from './headers.js';
import { checkMetadata, checkSameIdentity, describe, normalName, normalVersion } from './metadata.js';
import { flag } from './rules.js';

const NAMED_FILES: Pointer[] = [
  ['project', 'readme'],
  ['project', 'readme', 'file'],
  ['project', 'license', 'file'],
];

/** Checks the build files, and gives the build backend. */
async function checkProject(pkg: Package, tree: Tree): Promise<string> {
  const entry = tree.get('pyproject.toml');
  if (!entry && !tree.has('setup.py'))
    flag(pkg, 'sdist/no-build-file', 'The sdist has neither pyproject.toml nor setup.py, so it cannot be built.');
  const project =
    entry?.type === 'file' ? await readManifest(pkg, entry, { encoding: 'utf-8-without-bom' }) : undefined;
  const backend = textOf(project?.get('build-system', 'build-backend')) || 'setuptools';
  for (const pointer of NAMED_FILES) {
    const path = textOf(project?.get(...pointer));
    if (path === '' || tree.has(resolveInside(path) ?? path)) continue;
    flag(
      pkg,
      'sdist/missing-file',
      `${pointer.join('.')} names ${quote(path)}, which is not in the sdist${tree.caseNote(path)}.`,
      { ...project?.at(...pointer), severity: backend.startsWith('setuptools') ? 'warning' : 'error' },
    );
  }
  return backend;
}

function checkNames(pkg: Package, metadata: Headers): void {
  const stem = pkg.fileName.replace(/\.(?:tar\.gz|tgz|zip)$/i, '');
  const dash = stem.lastIndexOf('-');
  checkSameIdentity(pkg, metadata, 'the file name', stem.slice(0, Math.max(0, dash)), stem.slice(dash + 1));
  const expected = `${normalName(metadata.value('Name'))}-${normalVersion(metadata.value('Version'))}.tar.gz`;
  if (pkg.fileName !== expected)
    flag(pkg, 'sdist/file-name', `The file is named ${quote(pkg.fileName)}; PyPI expects ${quote(expected)}.`);
  else if (pkg.reading.envelope.container !== 'tar.gz')
    flag(pkg, 'sdist/file-name', 'The file is named .tar.gz, but is not a gzipped tar.');
  if (pkg.root !== `${stem}/`)
    flag(pkg, 'sdist/root-name', `The root folder is ${quote(pkg.root)}; expected ${quote(`${stem}/`)}.`);
}

export const JUDGE: Judge = {
  async contents(pkg): Promise<Description | undefined> {
    // A link that stays inside stands for its file.
    const tree = new Tree(pkg.entries, pkg.root, ({ type }) => type !== 'directory');
    const tops = [...new Set(pkg.entries.flatMap(({ path }) => segmentsOf(path).slice(0, 1)))];
    if (tops.length > 1)
      flag(pkg, 'sdist/layout', `The sdist has several top-level entries: ${quoteSome(tops)}.`, { subject: 'top' });
    for (const { path } of pkg.entries.filter((entry) => has(entry, 'sparse')))
      flag(pkg, 'sdist/sparse-file', 'The file is stored sparse.', { entry: path });
    checkAdvice(pkg, tree);
    const backend = await checkProject(pkg, tree);

    const entry = pkg.root === '' ? undefined : tree.get('PKG-INFO');
    if (entry?.type !== 'file')
      flag(pkg, 'sdist/layout', 'The sdist has no PKG-INFO in its root folder.', { subject: 'PKG-INFO' });
    const metadata = entry?.type === 'file' ? await readHeaders(pkg, entry) : undefined;
    if (!metadata) return undefined;
    await checkMetadata(pkg, metadata, tree, '');
    checkNames(pkg, metadata);
    return describe(metadata, 'sdist', { build_backend: backend });
  },
};
