import type { Rule } from '../../../rules/rule.js';
import { msg, quote } from '../../../text/message.js';
import { textOf } from '../../../util/fields.js';
import { innerTarsOf } from '../members.js';
import type { CondaPackage } from '../model.js';
import { licenseOf } from '../model.js';

const MAX_LENGTH = 64;
const FORMS: [field: string, form: RegExp, words: string][] = [
  ['name', /^[a-z\d_][a-z\d._-]*$/, 'lower-case letters, digits and . _ -'],
  ['version', /^[\da-z._+!]+$/, 'lower-case letters, digits and . _ + !'],
  ['build', /^[\w.+]+$/, 'letters, digits and . _ +'],
];

export const condaIndexField: Rule<CondaPackage> = {
  id: 'conda/index-field',
  class: 'schema_error',
  level: 'error',
  summary: '`index.json` lacks the name, version, build or build number, or has one that conda does not allow.',
  why: 'Channels refuse the package, or no specification can name it.',
  example: 'info/index.json:3: version is "1.0.0-rc1"; conda allows up to 64 lower-case letters, digits and . _ + !.',
  fix: 'Correct it in the recipe. A dash parts the three fields in the file name, so write 1.0.0rc1.',
  check({ index }, report): void {
    for (const [field, form, words] of FORMS) {
      const text = textOf(index.fields[field]);
      if (!form.test(text) || text.length > MAX_LENGTH)
        report(
          msg`${field} is ${quote(index.fields[field])}; conda allows up to ${MAX_LENGTH} ${words}.`,
          index.at(field),
        );
    }
    const { build_number: number } = index.fields;
    if (!Number.isInteger(number))
      report(msg`build_number is ${quote(number)}; expected a whole number.`, index.at('build_number'));
  },
};

export const condaFileName: Rule<CondaPackage> = {
  id: 'conda/file-name',
  class: 'schema_error',
  level: 'error',
  summary: 'The file, or a tar inside it, is not named `name-version-build`.',
  why: 'conda finds the inner tars and the record by that name, so a renamed package does not install.',
  example: 'The file is named "demo-1.0.1-0.conda", but index.json makes it "demo-1.0.0-0.conda".',
  fix: 'Keep the name that the build gave it. To change the version, build again.',
  check({ index }, report, { fileName, stored }): void {
    const fields = FORMS.map(([field]) => textOf(index.fields[field]));
    if (fields.includes('')) return;
    const stem = fields.join('-');
    const extension = /\.(?:conda|tar\.bz2)$/i.exec(fileName)?.[0];
    if (extension && fileName !== stem + extension) {
      report(msg`The file is named ${quote(fileName)}, but index.json makes it ${quote(stem + extension)}.`);
      return;
    }
    for (const [kind, entry] of innerTarsOf(stored))
      if (entry && entry.path !== `${kind}-${stem}.tar.zst`)
        report(msg`conda looks for ${quote(`${kind}-${stem}.tar.zst`)}.`, { entry: entry.path, sharesCause: true });
  },
};

export const condaFormatVersion: Rule<CondaPackage> = {
  id: 'conda/format-version',
  class: 'unsupported_version',
  level: 'error',
  summary: '`metadata.json`, `paths.json` or `link.json` has a format version that conda does not know.',
  why: 'An installer that looks at the version refuses the package, and asks to be updated.',
  example: 'info/paths.json:3: paths_version is 2; conda reads 1.',
  fix: 'Build it with a released conda-build or rattler-build.',
  check({ wrapper, paths, link }, report): void {
    const versions = [
      [wrapper, 'conda_pkg_format_version', 2],
      [paths, 'paths_version', 1],
      [link, 'package_metadata_version', 1],
    ] as const;
    for (const [manifest, field, known] of versions)
      if (manifest && manifest.fields[field] !== known)
        report(msg`${field} is ${quote(manifest.fields[field])}; conda reads ${known}.`, manifest.at(field));
  },
};

export const condaNoarch: Rule<CondaPackage> = {
  id: 'conda/noarch',
  class: 'schema_error',
  level: 'warning',
  summary: '`noarch` is neither `python` nor `generic`.',
  why: "Installers then differ on whether its files go into Python's site-packages.",
  example: 'info/index.json:7: noarch is "yes"; expected "python" or "generic".',
  fix: 'Set `noarch: python` or `noarch: generic` in the recipe.',
  check({ index }, report): void {
    const { noarch } = index.fields;
    if (noarch && noarch !== 'python' && noarch !== 'generic')
      report(msg`noarch is ${quote(noarch)}; expected "python" or "generic".`, index.at('noarch'));
  },
};

export const condaNoLicense: Rule<CondaPackage> = {
  id: 'conda/no-license',
  class: 'schema_error',
  level: 'warning',
  summary: 'A package with files names no licence.',
  why: 'Licence scanners flag it, and many companies may not use it.',
  example: 'info/index.json:1: The package names no licence.',
  fix: 'Set `about.license` in the recipe.',
  check(conda, report): void {
    if (conda.files.size > 0 && licenseOf(conda) === '')
      report('The package names no licence.', conda.index.at('license'));
  },
};
