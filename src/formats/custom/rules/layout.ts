import type { Entry } from '../../../archive/entry.js';
import type { Package } from '../../../package/package.js';
import { normalise } from '../../../package/paths.js';
import type { Rule } from '../../../rules/rule.js';
import { globMatcher } from '../../../text/globs.js';
import { msg, quote, quoteSome } from '../../../text/message.js';
import type { ProfileDefinition } from '../definition.js';
import type { CustomPackage } from '../model.js';
import { entriesNamedBy, matching } from '../patterns.js';

const NAMED_PATTERNS = 6;

function requiredPatterns({ require, checksums }: ProfileDefinition): string[] {
  return checksums ? [...require, checksums] : require;
}

function nonDirectories({ entries }: Package): Entry[] {
  return entries.filter(({ type }) => type !== 'directory');
}

export const policyMissingFile: Rule<CustomPackage> = {
  id: 'policy/missing-file',
  class: 'schema_error',
  level: 'error',
  summary: "A file that the profile's `require` or `checksums` names is absent.",
  why: 'Whatever consumes the package expects the file.',
  example: 'The profile plugin requires "plugin.json", but no file matches.',
  fix: 'Add the file to the package.',
  check({ id, definition }, report, pkg): void {
    for (const pattern of requiredPatterns(definition)) {
      if (entriesNamedBy(pkg, pattern).length > 0) continue;
      // Without the list, no hash is compared.
      const blocksRules = pattern === definition.checksums;
      report(msg`The profile ${id} requires ${quote(pattern)}, but no file matches.`, {
        subject: pattern,
        blocksRules,
      });
    }
  },
};

export const policyNotAllowed: Rule<CustomPackage> = {
  id: 'policy/not-allowed',
  class: 'unwanted_content',
  level: 'error',
  summary: "A file matches none of the profile's `allow` patterns.",
  why: 'A file that nobody listed was most likely packed by mistake.',
  example: 'notes.txt: The profile plugin allows only "lib/**".',
  fix: 'Leave the file out, or add a pattern to `allow`.',
  check({ id, definition }, report, pkg): void {
    const { allow, deny } = definition;
    if (!allow) return;
    const isAllowed = matching(pkg, [...allow, ...requiredPatterns(definition)]);
    const isDenied = matching(pkg, deny);
    const allowed = allow.length > 0 ? quoteSome(allow, NAMED_PATTERNS) : 'its required files';
    for (const entry of nonDirectories(pkg))
      if (!isAllowed(entry) && !isDenied(entry))
        report(msg`The profile ${id} allows only ${allowed}.`, { entry: entry.path });
  },
};

export const policyDenied: Rule<CustomPackage> = {
  id: 'policy/denied',
  class: 'unwanted_content',
  level: 'error',
  summary: "An entry matches one of the profile's `deny` patterns.",
  why: 'The team has decided that such files must not ship.',
  example: 'lib/a.js.map: The profile plugin denies "**/*.map".',
  fix: 'Leave it out of the package.',
  check({ id, definition }, report, pkg): void {
    const denialOf = matching(pkg, definition.deny);
    for (const entry of nonDirectories(pkg)) {
      const pattern = denialOf(entry);
      if (pattern) report(msg`The profile ${id} denies ${quote(pattern)}.`, { entry: entry.path });
    }
  },
};

export const policyRootFolder: Rule<CustomPackage> = {
  id: 'policy/root-folder',
  class: 'schema_error',
  level: 'error',
  summary: "The files do not all lie in one top folder with the name that the profile's `root` asks for.",
  why: 'Unpacking scatters files over the current folder, or puts them where no install script looks.',
  example: 'loose: The entry lies outside the top folder "demo".',
  fix: 'Put the files in one folder, and pack that folder.',
  check({ id, definition }, report, { root, entries }): void {
    if (definition.root === undefined) return;

    const folder = root.slice(0, -1);
    if (folder === '') {
      report(`The profile ${id} requires a top folder, but there is none.`);
      return;
    }
    if (!globMatcher([definition.root])(folder))
      report(msg`The top folder is ${quote(folder)}; the profile ${id} requires ${quote(definition.root)}.`);
    for (const { path } of entries) {
      const name = normalise(path);
      if (name !== '' && !`${name}/`.startsWith(root))
        report(msg`The entry lies outside the top folder ${quote(folder)}.`, { entry: path, sharesCause: true });
    }
  },
};
