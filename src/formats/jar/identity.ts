import { filesOf } from '../../archive/entry.js';
import type { DeclaredIdentity } from '../../package/description.js';
import type { Package } from '../../package/package.js';
import { textOf } from '../../util/fields.js';
import { isPomProperties } from './files.js';

const FILE_NAME =
  /^(.+?)(?:-(\d[^/]*?))?(-(?:sources|javadoc|tests|test-sources|test-fixtures|all|plain|shaded|jar-with-dependencies))?$/;

/** From the Maven coordinates that the file is named after, or else from its name and manifest. A fat jar holds many. */
export function identify(pkg: Package, manifestVersion: string | undefined): DeclaredIdentity | undefined {
  const [, stem = '', extension = ''] = /^(.*?)(\.[^.]*)?$/s.exec(pkg.fileName) ?? [];
  for (const entry of filesOf(pkg.entries)
    .filter(isPomProperties)
    .sort((a, b) => b.path.length - a.path.length)) {
    const [, , group, artifact = ''] = entry.path.split('/');
    const isNamedAfter = stem === artifact || (stem.startsWith(artifact) && /^-\d/.test(stem.slice(artifact.length)));
    const properties = isNamedAfter ? pkg.tree.bytes(entry)?.toString() : undefined;
    const version = textOf(/^version[ \t]*=[ \t]*(\S+)/m.exec(properties ?? '')?.[1]);
    if (!version) continue;
    const classifier = stem.slice(artifact.length).replace(`-${version}`, '');
    return {
      ecosystem: 'maven',
      name: `${group}:${artifact}`,
      version,
      variant: classifier + extension,
      versionAt: { entry: entry.path, pointer: ['version'] },
    };
  }
  const [, name, version = manifestVersion, classifier = ''] = FILE_NAME.exec(stem) ?? [];
  return name && version
    ? { ecosystem: 'maven', name, version, variant: classifier + extension, isInferred: true }
    : undefined;
}
