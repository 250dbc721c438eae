import type { Entry } from '../../archive/entry.js';
import type { Description } from '../../package/description.js';
import type { FileTree } from '../../package/file-tree.js';
import { isSamplePath } from '../../package/samples.js';
import type { Pointer } from '../../text/pointer.js';
import { redact } from '../../text/redact.js';
import { MiB } from '../../text/units.js';
import { sumOf } from '../../util/collections.js';
import type { Fields } from '../../util/fields.js';
import type { Header, Headers } from './headers.js';
import { comparableVersion, normalName } from './names.js';

/** A name and version that something other than the metadata gives. */
export interface OtherIdentity {
  /** Such as "the file name". */
  place: string;
  name: string;
  version: string;
}

/** What wheels and sdists share, once their metadata has been read. */
export interface Distribution {
  metadata: Headers;
  tree: FileTree;
  /** Where `License-File` paths count from. */
  licenseFolder: string;
  otherIdentities: OtherIdentity[];
}

/** The part of a wheel's or an sdist's model that the shared rules read. */
export interface PythonPackage {
  tree: FileTree;
  distribution?: Distribution;
}

/** Where pyproject.toml keeps what a header holds. */
const PROJECT_KEYS: Record<string, string> = {
  Name: 'name',
  Version: 'version',
  Summary: 'description',
  'Requires-Dist': 'dependencies',
  'Requires-Python': 'requires-python',
  'Description-Content-Type': 'readme',
  'Author-email': 'authors',
  'Maintainer-email': 'maintainers',
  'Provides-Extra': 'optional-dependencies',
  'Import-Name': 'import-names',
  'Project-URL': 'urls',
  Classifier: 'classifiers',
  'License-File': 'license-files',
  'License-Expression': 'license',
};

function translate([key = '']: Pointer): Pointer | undefined {
  const projectKey = PROJECT_KEYS[key];
  return projectKey ? ['project', projectKey] : undefined;
}

/** The lists stay in memory for the whole run, and a shard's report holds them. */
const MAX_COMPARED_BYTES = 2 * MiB;

/** The paths by which a wheel is compared with its sdist. Undefined for a package that has too many. */
export function comparablePaths(files: ReadonlyMap<string, Entry>): string[] | undefined {
  const paths = [...files.keys()].filter((path) => !isSamplePath(path));
  return sumOf(paths, ({ length }) => length) <= MAX_COMPARED_BYTES ? paths.map(redact) : undefined;
}

/** PyPI refuses a package with such a classifier, which is what it is for. */
export function privateClassifiers(metadata: Headers): Header[] {
  return metadata.all('Classifier').filter(({ value }) => /^Private ::/i.test(value));
}

export function describeDistribution(
  distribution: Distribution | undefined,
  variant: string,
  details: Fields,
): Description {
  if (!distribution) return {};
  const { metadata } = distribution;
  const [name, version] = [metadata.value('Name'), metadata.value('Version')];
  const canonical = { name: normalName(name), version: comparableVersion };
  return {
    identity:
      name && version
        ? { ecosystem: 'pypi', name, version, variant, canonical, versionAt: metadata.at('Version') }
        : undefined,
    isPrivate: privateClassifiers(metadata).length > 0,
    declare: async () => (await import('./declarations.js')).declareDistribution(distribution),
    origin: {
      entry: metadata.entry.path,
      fileName: 'pyproject.toml',
      namePointer: ['project', 'name'],
      name,
      translate,
    },
    details: {
      summary: metadata.value('Summary'),
      metadata_version: metadata.value('Metadata-Version'),
      license: metadata.value('License-Expression') || metadata.value('License').split('\n', 1)[0],
      requires_python: metadata.value('Requires-Python'),
      dependencies: metadata.all('Requires-Dist').map(({ value }) => value),
      ...details,
    },
  };
}
