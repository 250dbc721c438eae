import type { Rule } from '../../../rules/rule.js';
import type { Text } from '../../../text/message.js';
import { msg, quote } from '../../../text/message.js';
import type { Deb } from '../model.js';
import { findVersionProblem, itemsOf, PACKAGE_NAME, parseRelation, RELATION_FIELDS } from '../syntax.js';

const ARCHITECTURE_MEANT: ReadonlyMap<string, string> = new Map([
  ['x86_64', 'amd64'],
  ['x86-64', 'amd64'],
  ['x64', 'amd64'],
  ['aarch64', 'arm64'],
  ['noarch', 'all'],
]);
const WITHOUT_CHOICES = ['Breaks', 'Conflicts', 'Replaces', 'Provides'];

export const debMissingField: Rule<Deb> = {
  id: 'deb/missing-field',
  class: 'schema_error',
  level: 'error',
  summary: '`control` has no `Package`, `Version` or `Architecture`. No `Maintainer` or `Description` is a warning.',
  why: 'dpkg refuses the package. For the last two, it warns on every later call for as long as the package is installed.',
  example: './control: The field Version is absent or empty.',
  fix: "Set it in the packer's config, or in DEBIAN/control.",
  check({ control }, report): void {
    for (const name of ['Package', 'Version', 'Architecture', 'Maintainer', 'Description'])
      if (control.get(name) === '')
        report(`The field ${name} is absent or empty.`, {
          ...control.at(name),
          severity: name === 'Maintainer' || name === 'Description' ? 'warning' : undefined,
        });
  },
};

export const debName: Rule<Deb> = {
  id: 'deb/name',
  class: 'schema_error',
  level: 'error',
  summary: 'The package name is not one that dpkg accepts. A capital or an underscore is a warning.',
  why: 'dpkg refuses the package. It takes capitals and underscores, but apt and repositories may not find such a name.',
  example: './control:1: Package is "@acme/demo"; dpkg allows letters, digits and + . -, from a letter or digit on.',
  fix: 'Use lower-case letters, digits and dashes.',
  check({ control }, report): void {
    const name = control.get('Package');
    if (name !== '' && !PACKAGE_NAME.test(name))
      report(
        msg`Package is ${quote(name)}; dpkg allows letters, digits and + . -, from a letter or digit on.`,
        control.at('Package'),
      );
    else if (/[A-Z_]/.test(name))
      report(msg`Package is ${quote(name)}; Debian's tools expect no capital and no underscore.`, {
        ...control.at('Package'),
        severity: 'warning',
      });
  },
};

export const debVersion: Rule<Deb> = {
  id: 'deb/version',
  class: 'schema_error',
  level: 'error',
  summary: 'The version is not one that dpkg accepts.',
  why: 'dpkg refuses the package.',
  example: './control:2: Version is "v1.0.0"; it must start with a digit.',
  fix: "Drop the tag's leading v, and write a pre-release as 1.0.0~rc1.",
  check({ control }, report): void {
    const version = control.get('Version');
    const problem = version === '' ? undefined : findVersionProblem(version);
    if (problem) report(msg`Version is ${quote(version)}; it ${problem}.`, control.at('Version'));
  },
};

export const debArchitecture: Rule<Deb> = {
  id: 'deb/architecture',
  class: 'schema_error',
  level: 'error',
  summary: "The architecture has another tool's name for it, or is no name at all.",
  why: 'It matches no system, so dpkg refuses the package everywhere.',
  example: './control:3: Architecture is "x86_64"; dpkg calls it "amd64".',
  fix: 'Use the name that `dpkg --print-architecture` prints, or `all`.',
  check({ control }, report): void {
    const architecture = control.get('Architecture');
    const meant = ARCHITECTURE_MEANT.get(architecture);
    if (meant)
      report(msg`Architecture is ${quote(architecture)}; dpkg calls it ${quote(meant)}.`, control.at('Architecture'));
    else if (architecture === 'any' || /[^a-z\d-]/.test(architecture))
      report(
        msg`Architecture is ${quote(architecture)}; a built package names one architecture, or "all".`,
        control.at('Architecture'),
      );
  },
};

function findRelationProblem(field: string, choices: readonly string[]): Text | undefined {
  if (choices.length > 1 && WITHOUT_CHOICES.includes(field))
    return msg`the choice ${quote(choices.join(' | '))}, which it may not have`;
  for (const choice of choices) {
    if (choice === '') return 'an empty item';
    if (choice.includes('${')) return msg`${quote(choice)}, a variable that was never filled in`;
    const relation = parseRelation(choice);
    if (!relation) return msg`${quote(choice)}; expected a form such as "name (>= 1.0)"`;
    const problem = relation.version === undefined ? undefined : findVersionProblem(relation.version);
    if (problem) return msg`${quote(choice)}, whose version ${problem}`;
  }
  return undefined;
}

export const debRelation: Rule<Deb> = {
  id: 'deb/relation',
  class: 'schema_error',
  level: 'error',
  summary: '`Depends` or another relation field cannot be parsed.',
  why: 'dpkg refuses the package.',
  example: './control:6: Depends has "libc6 >= 2.34"; expected a form such as "name (>= 1.0)".',
  fix: "Write `name (>= 1.0)`, with commas between the items. rpm's form has no brackets, so give each format its own list.",
  check({ control }, report): void {
    for (const field of RELATION_FIELDS) {
      for (const choices of itemsOf(control.get(field))) {
        const problem = findRelationProblem(field, choices);
        if (problem) report(msg`${field} has ${problem}.`, { ...control.at(field), subject: choices.join('|') });
      }
    }
  },
};

const YES_OR_NO = ['yes', 'no'];

const ALLOWED_VALUES: Record<string, readonly string[]> = {
  Essential: YES_OR_NO,
  Protected: YES_OR_NO,
  'Multi-Arch': ['no', 'same', 'foreign', 'allowed'],
};
const DATABASE_FIELDS = ['Status', 'Config-Version', 'Triggers-Pending', 'Triggers-Awaited'];
/** dpkg takes any priority that it does not know, but none that only starts like one of its own. */
const PRIORITY_AND_MORE = /^(?:required|important|standard|optional|extra)./is;

/** In dpkg's database, each path stands on a line of its own with its checksum. A copy of that is accepted. */
function isDatabaseList([first = '', ...rows]: readonly string[]): boolean {
  return first.trim() === '' && rows.every((row) => /^ .+ \S/.test(row));
}

export const debFieldValue: Rule<Deb> = {
  id: 'deb/field-value',
  class: 'schema_error',
  level: 'error',
  summary:
    '`Essential`, `Protected`, `Priority` or `Multi-Arch` has a value that dpkg does not allow, or a field of an installed package is set.',
  why: 'dpkg refuses the package.',
  example: './control:6: Multi-Arch is "yes"; dpkg allows no, same, foreign, allowed.',
  fix: 'Correct the value, or leave the field out.',
  check({ control }, report): void {
    for (const [name, allowed] of Object.entries(ALLOWED_VALUES)) {
      const value = control.get(name);
      if (value !== '' && !allowed.includes(value.toLowerCase()))
        report(msg`${name} is ${quote(value)}; dpkg allows ${allowed.join(', ')}.`, control.at(name));
    }
    for (const name of DATABASE_FIELDS.filter((field) => control.has(field)))
      report(
        msg`${name} is ${quote(control.get(name))}; dpkg allows the field only in its own database.`,
        control.at(name),
      );
    if (PRIORITY_AND_MORE.test(control.get('Priority')))
      report(
        msg`Priority is ${quote(control.get('Priority'))}; dpkg allows one word, such as "optional".`,
        control.at('Priority'),
      );
    if (!isDatabaseList(control.linesOf('Conffiles')))
      report('Conffiles is a field of installed packages only.', {
        ...control.at('Conffiles'),
        fix: 'List the paths in the control file `conffiles` instead.',
      });
    if (control.get('Multi-Arch').toLowerCase() === 'same' && control.get('Architecture') === 'all')
      report('Multi-Arch is "same", which the architecture "all" rules out.', control.at('Multi-Arch'));
  },
};
