import type { FaultSink } from '../../../faults/fault.js';
import type { Manifest } from '../../../package/manifest.js';
import type { Package } from '../../../package/package.js';
import { segmentsOf } from '../../../package/paths.js';
import { readManifest } from '../../../rules/manifest/parsing.js';
import type { Rule } from '../../../rules/rule.js';
import { msg, quoteSome } from '../../../text/message.js';
import { textOf } from '../../../util/fields.js';
import type { OtherIdentity, PythonPackage } from '../distribution.js';
import { readHeaders } from '../headers.js';

export interface Sdist extends PythonPackage {
  /** pyproject.toml. */
  project?: Manifest;
  backend: string;
  /** The file's name without its extension. */
  stem: string;
}

export const sdistLayout: Rule = {
  id: 'sdist/layout',
  class: 'schema_error',
  level: 'error',
  summary: 'The archive has more than one top-level entry, or no `PKG-INFO`.',
  why: 'pip cannot find the project in it, and PyPI refuses it.',
  example: 'The sdist has no PKG-INFO in its root folder.',
  fix: 'Build it again with `python -m build`, and do not edit or rename the result.',
  checkPackage({ entries }, report): void {
    const tops = new Set(entries.flatMap(({ path }) => segmentsOf(path).slice(0, 1)));
    if (tops.size > 1)
      report(msg`The sdist has several top-level entries: ${quoteSome([...tops])}.`, { subject: 'top' });
  },
};

function identityInName(stem: string): OtherIdentity {
  const dash = stem.lastIndexOf('-');
  return { place: 'the file name', name: stem.slice(0, Math.max(0, dash)), version: stem.slice(dash + 1) };
}

export async function parseSdist(pkg: Package, log: FaultSink): Promise<Sdist> {
  // pip creates the links that stay inside.
  const tree = pkg.tree.under(pkg.root).withLinks();
  const projectFile = tree.get('pyproject.toml');
  const project =
    projectFile && (await readManifest(pkg, log, projectFile, { format: 'toml', encoding: 'utf-8-without-bom' }));
  const infoFile = pkg.root === '' ? undefined : tree.get('PKG-INFO');
  if (!infoFile)
    log.report(sdistLayout, 'The sdist has no PKG-INFO in its root folder.', {
      subject: 'PKG-INFO',
      blocksRules: true,
    });
  const metadata = infoFile && (await readHeaders(pkg, log, infoFile));
  const stem = pkg.fileName.replace(/\.(?:tar\.gz|tgz|zip)$/i, '');
  return {
    tree,
    project,
    backend: textOf(project?.get('build-system', 'build-backend')) || 'setuptools',
    stem,
    distribution: metadata && { metadata, tree, licenseFolder: '', otherIdentities: [identityInName(stem)] },
  };
}
