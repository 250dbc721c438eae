/** A field of the core metadata. */
export interface FieldSpec {
  /** The first `Metadata-Version` that has it, times ten. */
  since: number;
  isRepeatable: boolean;
}

/** By the version that added them. A name that ends in `*` may be given many times. */
const ADDED: [since: number, names: string][] = [
  [10, 'Metadata-Version Name Version Platform* Summary Description Keywords Home-page Author Author-email License'],
  [11, 'Supported-Platform* Download-URL Classifier* Requires* Provides* Obsoletes*'],
  [
    12,
    'Maintainer Maintainer-email Requires-Dist* Requires-Python Requires-External* Project-URL* Provides-Dist* Obsoletes-Dist*',
  ],
  [21, 'Description-Content-Type Provides-Extra*'],
  [22, 'Dynamic*'],
  [24, 'License-Expression'],
  // It belongs to 2.4, but setuptools wrote it long before, and twine then leaves it out of the upload.
  [10, 'License-File*'],
  [25, 'Import-Name* Import-Namespace*'],
];

/** By name, in lower case. */
export const FIELDS: ReadonlyMap<string, FieldSpec> = new Map(
  ADDED.flatMap(([since, names]) =>
    names
      .split(' ')
      .map((name): [string, FieldSpec] => [
        name.replace('*', '').toLowerCase(),
        { since, isRepeatable: name.endsWith('*') },
      ]),
  ),
);

export const IDENTITY_FIELDS: readonly string[] = ['metadata-version', 'name', 'version'];
export const KNOWN_METADATA_VERSION: RegExp = /^(?:1\.[0-2]|2\.[1-5])$/;
/** Any other below the newest was never defined. */
export const NEWEST_METADATA_MINOR = 5;
