import type { FaultLog, Pointer } from '../../model/rule.js';
import { quote } from '../../model/text.js';
import { fieldsOf, listOf, textOf } from '../../model/values.js';
import type { Manifest } from '../../rules/manifest.js';
import { isSpdxExpression } from '../../rules/spdx.js';
import { flag } from './rules.js';

const LIMIT = { description: 1000, keywords: 5, keywordLength: 20, categories: 5, features: 300, dependencies: 500 };
const DEPENDENCY_TABLE = /^(?:(?:dev|build)[-_])?dependencies$/;

/** Where each dependency stands, those of single targets included. */
export function dependenciesOf(manifest: Manifest): Pointer[] {
  const holders: Pointer[] = [[], ...Object.keys(fieldsOf(manifest.fields.target)).map((target) => ['target', target])];
  const keysAt = (pointer: Pointer): string[] => Object.keys(fieldsOf(manifest.get(...pointer)));
  const tables = holders.flatMap((holder) =>
    keysAt(holder)
      .filter((key) => DEPENDENCY_TABLE.test(key))
      .map((key) => [...holder, key]),
  );
  return tables.flatMap((table) => keysAt(table).map((name) => [...table, name]));
}

function checkDependency(log: FaultLog, manifest: Manifest, pointer: Pointer): void {
  const value = manifest.get(...pointer);
  const { version = value, registry, 'registry-index': index, workspace } = fieldsOf(value);
  const problem =
    registry || index
      ? 'is on another registry'
      : version === '*'
        ? 'has the version "*"'
        : typeof version !== 'string' && !workspace
          ? 'has no version'
          : undefined;
  if (problem)
    flag(
      log,
      'crate/upload-dependency',
      `The dependency ${quote(pointer.at(-1))} ${problem}.`,
      manifest.at(...pointer),
    );
}

/** What the public registry asks of a new version. */
export function checkUploadable(log: FaultLog, manifest: Manifest): void {
  const refuse = (message: string, ...pointer: Pointer): void =>
    flag(log, 'crate/upload-metadata', message, manifest.at(...pointer));
  const fields = fieldsOf(manifest.fields.package);
  const [description, license] = [textOf(fields.description).trim(), textOf(fields.license)];
  if (description === '') refuse('The crate has no description.', 'package', 'description');
  if (license === '' && !fields['license-file'])
    refuse('The crate has neither license nor license-file.', 'package', 'license');
  // The registry still takes the old "MIT/Apache-2.0".
  if (license !== '' && !isSpdxExpression(license.replaceAll('/', ' OR ')))
    refuse(`license is ${quote(license)}, which is no SPDX expression.`, 'package', 'license');

  const dependencies = dependenciesOf(manifest);
  const counts: [what: string, count: number, limit: number, Pointer][] = [
    ['characters of description', [...description].length, LIMIT.description, ['package', 'description']],
    ['keywords', listOf(fields.keywords).length, LIMIT.keywords, ['package', 'keywords']],
    ['categories', listOf(fields.categories).length, LIMIT.categories, ['package', 'categories']],
    ['features', Object.keys(fieldsOf(manifest.fields.features)).length, LIMIT.features, ['features']],
    ['dependencies', dependencies.length, LIMIT.dependencies, ['dependencies']],
  ];
  for (const [what, count, limit, pointer] of counts)
    if (count > limit) refuse(`The crate has ${count} ${what}; the registry takes ${limit}.`, ...pointer);
  listOf(fields.keywords).forEach((keyword, index) => {
    if (textOf(keyword).length > LIMIT.keywordLength)
      refuse(
        `The keyword ${quote(keyword)} has more than ${LIMIT.keywordLength} characters.`,
        'package',
        'keywords',
        index,
      );
  });
  for (const field of ['homepage', 'documentation', 'repository']) {
    if (typeof fields[field] === 'string' && !/^https?:\/\//.test(fields[field]))
      refuse(`${field} is ${quote(fields[field])}; expected an http or https address.`, 'package', field);
  }
  for (const pointer of dependencies) checkDependency(log, manifest, pointer);
}
