import { filesOf } from '../../archive/entry.js';
import type { DeclaredIdentity } from '../../package/description.js';
import type { Package } from '../../package/package.js';
import { splitAtVersion } from '../../text/versionless.js';
import { textOf } from '../../util/fields.js';
import { isPomProperties } from './files.js';

const FILE_NAME =
  /^(.+?)(?:-(\d[^/]*?))?(-(?:sources|javadoc|tests|test-sources|test-fixtures|all|plain|shaded|jar-with-dependencies))?$/;
/** Up to the first dash that neither a number nor a stage follows. The rest is a classifier. */
const VERSION =
  /^[^-]+(?:-(?:\d[^-]*|g?[\da-f]{7,40}|(?:alpha|beta|milestone|preview|pre|pr|dev|rc|cr|ea|sp|[abm]|final|ga|release|snapshot|incubating)(?![a-z])[^-]*)(?![^-]))*/i;

/** From the Maven coordinates that the file is named after. A fat jar holds many. */
function identifyByPom(pkg: Package, stem: string, extension: string): DeclaredIdentity | undefined {
  const longestFirst = filesOf(pkg.entries)
    .filter(isPomProperties)
    .sort((a, b) => b.path.length - a.path.length);
  for (const entry of longestFirst) {
    const [, , group, artifact = ''] = entry.path.split('/');
    const rest = stem.slice(artifact.length);
    const isNamedAfter = stem.startsWith(artifact) && /^(?:-\d|$)/.test(rest);
    const properties = isNamedAfter ? pkg.tree.bytes(entry)?.toString() : undefined;
    const version = textOf(/^version[ \t]*=[ \t]*(\S+)/m.exec(properties ?? '')?.[1]);
    if (!version) continue;
    return {
      ecosystem: 'maven',
      name: `${group}:${artifact}`,
      version,
      variant: rest.replace(`-${version}`, '') + extension,
      series: (splitAtVersion(rest, version)?.after ?? rest) + extension,
      versionAt: { entry: entry.path, pointer: ['version'] },
    };
  }
  return undefined;
}

function identifyByName(
  stem: string,
  extension: string,
  manifestVersion: string | undefined,
): DeclaredIdentity | undefined {
  const [, name, written = '', knownClassifier = ''] = FILE_NAME.exec(stem) ?? [];
  const inName = VERSION.exec(written)?.[0];
  // A manifest knows of qualifiers such as `-jre`, but it may also leave one out.
  const isLonger =
    manifestVersion && `${written}-`.startsWith(`${manifestVersion}-`) && manifestVersion.startsWith(inName ?? '');
  const version = isLonger ? manifestVersion : (inName ?? manifestVersion);
  if (!name || !version) return undefined;
  const variant = written.slice(version.length) + knownClassifier + extension;
  return { ecosystem: 'maven', name, version, variant, isInferred: true, formerVersion: written || undefined };
}

export function identify(pkg: Package, manifestVersion: string | undefined): DeclaredIdentity | undefined {
  const [, stem = '', extension = ''] = /^(.*?)(\.[^.]*)?$/s.exec(pkg.fileName) ?? [];
  return identifyByPom(pkg, stem, extension) ?? identifyByName(stem, extension, manifestVersion);
}
