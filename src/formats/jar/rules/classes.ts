import { filesOf } from '../../../archive/entry.js';
import type { Rule } from '../../../rules/rule.js';
import { msg, quote } from '../../../text/message.js';
import { BAD_CLASS_MAGIC, VERSIONED_FOLDER } from '../files.js';
import { isMultiRelease, type Jar } from '../model.js';

/** For each attribute that names a class, the folders that its launcher searches. */
const CLASS_FOLDERS = { 'main-class': [''], 'start-class': ['BOOT-INF/classes/', 'WEB-INF/classes/', ''] };

export const jarMissingMainClass: Rule<Jar> = {
  id: 'jar/missing-main-class',
  class: 'schema_error',
  level: 'error',
  summary: 'The `Main-Class` or `Start-Class` is not packed. With a `Class-Path` this is a warning.',
  why: '`java -jar` fails with "Could not find or load main class".',
  example: 'META-INF/MANIFEST.MF:1: Main-Class is "a.Gone", but "a/Gone.class" is not in the jar.',
  fix: 'Correct the class name, or pack the class.',
  check({ manifest, tree }, report): void {
    if (!manifest) return;
    const { attributes } = manifest.main;
    for (const [key, folders] of Object.entries(CLASS_FOLDERS)) {
      const attribute = attributes.get(key);
      if (!attribute?.value.trim()) continue;
      const file = `${attribute.value.trim().replaceAll('.', '/')}.class`;
      const wanted = folders.map((folder) => folder + file);
      if (tree.paths.some((path) => wanted.includes(path.replace(VERSIONED_FOLDER, '')))) continue;

      const mayBeElsewhere = key === 'main-class' && attributes.has('class-path');
      const caveat = mayBeElsewhere ? '; it may be on the Class-Path' : '';
      report(msg`${attribute.name} is ${quote(attribute.value)}, but ${quote(wanted[0])} is not in the jar${caveat}.`, {
        entry: manifest.entry.path,
        line: attribute.line,
        pointer: [attribute.name],
        severity: mayBeElsewhere ? 'warning' : 'error',
      });
    }
  },
};

export const jarMultiRelease: Rule<Jar> = {
  id: 'jar/multi-release',
  class: 'schema_error',
  level: 'warning',
  summary: 'Classes under `META-INF/versions/` are ignored without `Multi-Release: true`.',
  why: 'Newer versions of Java then run the classes that were meant for old ones.',
  example:
    'META-INF/MANIFEST.MF: Java ignores "META-INF/versions/11/a/New.class" and its like: the manifest lacks "Multi-Release: true".',
  fix: 'Add `Multi-Release: true` to the manifest.',
  check(jar, report): void {
    const versioned = jar.tree.paths.find((path) => VERSIONED_FOLDER.test(path) && path.endsWith('.class'));
    if (versioned && !isMultiRelease(jar))
      report(msg`Java ignores ${quote(versioned)} and its like: the manifest lacks "Multi-Release: true".`, {
        entry: jar.manifestEntry?.path,
      });
  },
};

export const jarBadClass: Rule = {
  id: 'jar/bad-class',
  class: 'schema_error',
  level: 'warning',
  summary: 'A `.class` file does not start with CAFEBABE.',
  why: 'Loading the class fails with ClassFormatError.',
  example: 'b.class: The file is not a Java class.',
  fix: 'Keep class files out of resource filtering and line-ending conversion.',
  checkPackage({ entries, tree }, report): void {
    for (const file of filesOf(entries))
      if (tree.fact(BAD_CLASS_MAGIC, file)) report('The file is not a Java class.', { entry: file.path });
  },
};
