import type { Description } from '../../package/description.js';
import type { FileTree } from '../../package/file-tree.js';
import type { Pointer } from '../../text/pointer.js';
import type { Fields } from '../../util/fields.js';
import type { Headers } from './headers.js';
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
  'Project-URL': 'urls',
  Classifier: 'classifiers',
  'License-File': 'license-files',
  'License-Expression': 'license',
};

function translate([key = '']: Pointer): Pointer | undefined {
  const projectKey = PROJECT_KEYS[key];
  return projectKey ? ['project', projectKey] : undefined;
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
