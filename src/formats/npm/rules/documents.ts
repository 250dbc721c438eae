import type { Manifest } from '../../../package/manifest.js';
import { LICENSE_FILE, README_FILE } from '../../../package/root-folder.js';
import type { Rule } from '../../../rules/rule.js';
import { msg, quoteSome } from '../../../text/message.js';
import type { NpmPackage } from '../package-json.js';

const DEVELOPMENT_FILE =
  /^(?:(?:tests?|__tests__|\.github|\.vscode)\/|(?:\.prettierrc|\.eslintrc|\.travis\.yml|(?:eslint|prettier|jest|vitest)\.config\.)[^/]*$)/;

function declaresLicense({ fields }: Manifest): boolean {
  return Boolean(fields.license || fields.licenses);
}

export const npmNoLicense: Rule<NpmPackage> = {
  id: 'npm/no-license',
  class: 'schema_error',
  level: 'warning',
  summary: 'The package has neither a `license` field nor a licence file.',
  why: 'Without a licence nobody has the right to use the code, and licence scanners block it.',
  example: 'package/package.json:1: The package has no licence, so nobody may use it.',
  fix: 'Add both.',
  check({ manifest, tree }, report): void {
    if (!declaresLicense(manifest) && !tree.some(LICENSE_FILE))
      report('The package has no licence, so nobody may use it.', manifest.at('license'));
  },
};

export const npmLicenseField: Rule<NpmPackage> = {
  id: 'npm/license-field',
  class: 'schema_error',
  level: 'note',
  summary: 'A licence file is packed, but `license` is not set.',
  why: 'The registry and licence scanners read the field, not the file.',
  example: 'package/package.json:1: license is not set.',
  fix: 'Set `license` to its SPDX id.',
  check({ manifest, tree }, report): void {
    if (!declaresLicense(manifest) && tree.some(LICENSE_FILE)) report('license is not set.', manifest.at('license'));
  },
};

export const npmNoReadme: Rule<NpmPackage> = {
  id: 'npm/no-readme',
  class: 'schema_error',
  level: 'warning',
  summary: 'The package has no readme.',
  why: 'The readme is all that the registry shows of a package.',
  example: 'The package has no readme, so its registry page is empty.',
  fix: 'Add a README.md beside package.json.',
  check({ tree }, report): void {
    if (!tree.some(README_FILE)) report('The package has no readme, so its registry page is empty.');
  },
};

export const npmDevelopmentFiles: Rule<NpmPackage> = {
  id: 'npm/development-files',
  class: 'unwanted_content',
  level: 'note',
  summary: 'Tests or tool configs are packed, and `files` is not set.',
  why: 'Every user downloads them, and none runs them.',
  example: 'package/package.json:1: The package ships "test/", ".eslintrc.json".',
  fix: 'List what to ship in `files`.',
  check({ manifest, tree }, report): void {
    if (manifest.fields.files) return;
    const extras = new Set(tree.paths.flatMap((path) => DEVELOPMENT_FILE.exec(path)?.[0] ?? []));
    if (extras.size > 0) report(msg`The package ships ${quoteSome([...extras])}.`, manifest.at('files'));
  },
};
