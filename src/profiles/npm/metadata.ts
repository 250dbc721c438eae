import { quote } from '../../model/text.js';
import { formatCount, formatSize } from '../../model/units.js';
import { fieldsOf, textOf } from '../../model/values.js';
import { isAbsolute } from '../../rules/paths.js';
import { LICENSE_FILE, README_FILE } from '../../rules/root-folder.js';

import { resolveInside } from '../../rules/tree.js';
import type { Context } from './context.js';
import { flag } from './rules.js';

const MAX_NAME_LENGTH = 214;
const REFUSED_AT = { bytes: 200_000_000, files: 65_000 };
const FIELD_TYPES: Record<string, string[]> = {
  main: ['string', 'boolean'],
  module: ['string'],
  types: ['string'],
  typings: ['string'],
  unpkg: ['string'],
  jsdelivr: ['string'],
  browser: ['string', 'object', 'boolean'],
  bin: ['string', 'object'],
  imports: ['object'],
  dependencies: ['object'],
  repository: ['string', 'object'],
};

function nameProblem(name: string): string | undefined {
  if (name === '') return 'is missing';
  if (/^[._-]/.test(name) || /^@[^/]+\/\./.test(name)) return 'starts with a dot, an underscore or a dash';
  if (['node_modules', 'favicon.ico'].includes(name.toLowerCase())) return 'is reserved';
  return /^(?:@[\w.~'!()*-]+\/)?[\w.~'!()*-]+$/.test(name) ? undefined : 'has characters that are not safe in a URL';
}

async function checkIdentity({ pkg, manifest }: Context): Promise<void> {
  const { version } = manifest.fields;
  const name = textOf(manifest.fields.name);
  const problem = nameProblem(name);
  if (problem) flag(pkg, 'npm/name', `The name ${name && `${quote(name)} `}${problem}.`, manifest.at('name'));
  else if (/[A-Z]|[~'!()*][^/]*$/.test(name) || name.length > MAX_NAME_LENGTH) {
    flag(
      pkg,
      'npm/legacy-name',
      `The name ${quote(name)} has capitals, one of ~'!()* or more than ${MAX_NAME_LENGTH} characters.`,
      manifest.at('name'),
    );
  }
  // Most versions are three numbers, which spares loading the library. npm drops a leading v when it publishes.
  const isPlain = /^(?:(?:0|[1-9]\d{0,8})(?:\.(?!$)|$)){3}$/.test(textOf(version));
  if (!isPlain && !(await import('../../rules/semver.js')).parseSemVer(textOf(version).replace(/^v/, '')))
    flag(
      pkg,
      'npm/version',
      `The version is ${quote(version)}; expected SemVer, such as 1.2.3.`,
      manifest.at('version'),
    );
  if (manifest.fields.private === true)
    flag(pkg, 'npm/private', 'private is true, so npm refuses to publish the package.', manifest.at('private'));
}

function isPacked({ tree }: Context, path: string): boolean {
  const inside = isAbsolute(path) || path.startsWith('~') ? undefined : resolveInside(path);
  return inside !== undefined && (inside === '' || tree.has(inside) || tree.has(`${inside}/package.json`));
}

function checkDependencies(context: Context): void {
  const { pkg, manifest, tree } = context;
  for (const field of ['dependencies', 'peerDependencies', 'optionalDependencies']) {
    for (const [name, value] of Object.entries(fieldsOf(manifest.fields[field]))) {
      const range = textOf(value);
      const path = /^(?:file:|(?=\.{1,2}\/))(.*)/.exec(range)?.[1];
      const isBundled = tree.has(`node_modules/${name}/package.json`);
      if (
        /^(?:workspace|catalog|link|portal):/.test(range) ||
        (path !== undefined && !isBundled && !isPacked(context, path))
      ) {
        flag(
          pkg,
          'npm/local-dependency',
          `The dependency ${quote(name)} is ${quote(range)}, which exists only where the package was built.`,
          manifest.at(field, name),
        );
      }
    }
  }
}

export async function checkMetadata(context: Context): Promise<void> {
  const { pkg, manifest, tree } = context;
  const { license, licenses } = manifest.fields;
  await checkIdentity(context);
  checkDependencies(context);
  for (const [field, types] of Object.entries(FIELD_TYPES)) {
    const value = manifest.fields[field];
    if (value != null && !types.includes(typeof value))
      flag(
        pkg,
        'npm/field-type',
        `${field} is ${quote(value)}; expected ${types.includes('string') ? 'a string' : 'an object'}.`,
        manifest.at(field),
      );
  }
  if (!license && !licenses) {
    if (tree.some(LICENSE_FILE)) flag(pkg, 'npm/license-field', 'license is not set.', manifest.at('license'));
    else flag(pkg, 'npm/no-license', 'The package has no licence, so nobody may use it.', manifest.at('license'));
  }
  if (!tree.some(README_FILE)) flag(pkg, 'npm/no-readme', 'The package has no readme, so its registry page is empty.');
  if (pkg.size > REFUSED_AT.bytes || tree.files.size > REFUSED_AT.files) {
    flag(
      pkg,
      'npm/registry-size',
      `The package has ${formatSize(pkg.size)} in ${formatCount(tree.files.size)} files; the registry has refused about 200 MB, or 65,000 files.`,
    );
  }
}
