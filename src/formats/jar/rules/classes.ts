import { baseName } from '../../../package/paths.js';
import type { ReportFault, Rule } from '../../../rules/rule.js';
import { msg, quote } from '../../../text/message.js';
import { VERSIONED_FOLDER } from '../files.js';
import type { Jar } from '../model.js';
import { attributeAt, mainAttribute } from '../model.js';
import { classPathOf } from '../names.js';

/** For each attribute that names a class to start, the folders that its launcher searches. */
const MAIN_CLASS_FOLDERS = { 'main-class': [''], 'start-class': ['BOOT-INF/classes/', 'WEB-INF/classes/', ''] };
const AGENT_CLASS_FOLDERS = { 'premain-class': [''], 'agent-class': [''], 'launcher-agent-class': [''] };

function hasNoClassInPlace(jar: Jar): boolean {
  const sound = jar.classes.filter(({ state }) => state === 'sound');
  const hasOwnFolders = jar.isWebArchive || mainAttribute(jar, 'bundle-classpath') !== undefined;
  return sound.length > 0 && !sound.some(({ isInPlace }) => isInPlace) && !hasOwnFolders;
}

function reportAbsentClasses(jar: Jar, foldersByAttribute: Record<string, string[]>, report: ReportFault): void {
  const { manifest, tree } = jar;
  // That has a finding of its own, with the right fix.
  if (!manifest || hasNoClassInPlace(jar)) return;
  const { attributes } = manifest.main;
  for (const [key, folders] of Object.entries(foldersByAttribute)) {
    const attribute = attributes.get(key);
    if (!attribute?.value.trim()) continue;
    const wanted = folders.map((folder) => folder + classPathOf(attribute.value.trim()));
    if ([...tree.files.values()].some(({ path }) => wanted.includes(path.replace(VERSIONED_FOLDER, '')))) continue;
    const mayBeElsewhere = key !== 'start-class' && (attributes.has('class-path') || attributes.has('boot-class-path'));
    const caveat = mayBeElsewhere ? '; it may be on the Class-Path' : '';
    report(msg`${attribute.name} is ${quote(attribute.value)}, but ${quote(wanted[0])} is not in the jar${caveat}.`, {
      ...attributeAt(jar, key),
      severity: mayBeElsewhere ? 'warning' : 'error',
    });
  }
}

export const jarMissingMainClass: Rule<Jar> = {
  id: 'jar/missing-main-class',
  class: 'schema_error',
  level: 'error',
  summary: 'The `Main-Class` or `Start-Class` is not packed. With a `Class-Path` this is a warning.',
  why: '`java -jar` fails with "Could not find or load main class".',
  example: 'META-INF/MANIFEST.MF:1: Main-Class is "a.Gone", but "a/Gone.class" is not in the jar.',
  fix: 'Correct the class name, or pack the class.',
  check: (jar, report) => reportAbsentClasses(jar, MAIN_CLASS_FOLDERS, report),
};

export const jarMissingAgentClass: Rule<Jar> = {
  id: 'jar/missing-agent-class',
  class: 'schema_error',
  level: 'error',
  summary:
    'The `Premain-Class`, `Agent-Class` or `Launcher-Agent-Class` is not packed. With a `Class-Path` this is a warning.',
  why: 'A virtual machine that is started with the agent aborts.',
  example: 'META-INF/MANIFEST.MF:1: Premain-Class is "a.Gone", but "a/Gone.class" is not in the jar.',
  fix: 'Correct the class name. Shading does not rewrite it when it relocates the class.',
  check: (jar, report) => reportAbsentClasses(jar, AGENT_CLASS_FOLDERS, report),
};

export const jarMisplacedClasses: Rule<Jar> = {
  id: 'jar/misplaced-classes',
  class: 'schema_error',
  level: 'error',
  summary: 'No class lies at the path of its own name, or the jar has no classes and holds a jar of its own name.',
  why: 'Java finds a class only under its exact path, so nothing of the jar can be loaded.',
  example: 'classes/a/Main.class: No class lies where Java looks for it: this one belongs at "a/Main.class".',
  fix: 'Pack from within the classes folder, as `jar -C classes .` does.',
  check(jar, report, { fileName }): void {
    const misplaced = hasNoClassInPlace(jar) ? jar.classes.find(({ ownPath }) => ownPath) : undefined;
    if (misplaced)
      report(msg`No class lies where Java looks for it: this one belongs at ${quote(misplaced.ownPath)}.`, {
        entry: misplaced.entry.path,
      });
    const inner =
      jar.classes.length === 0
        ? [...jar.tree.files.values()].find(({ path }) => baseName(path) === fileName)
        : undefined;
    if (inner)
      report('The jar has no classes, only a jar of its own name.', {
        entry: inner.path,
        fix: 'Publish the inner jar: this one is a bundle for the upload.',
      });
  },
};

export const jarBadClass: Rule<Jar> = {
  id: 'jar/bad-class',
  class: 'schema_error',
  level: 'warning',
  summary: 'A `.class` file does not start with CAFEBABE. One that does, and cannot be read further, is a note.',
  why: 'Loading the class fails with ClassFormatError.',
  example: 'b.class: The file is not a Java class.',
  fix: 'Keep class files out of resource filtering and line-ending conversion.',
  check({ classes }, report): void {
    for (const { state, entry } of classes) {
      if (state === 'foreign') report('The file is not a Java class.', { entry: entry.path });
      if (state === 'damaged')
        report('The class is cut short or damaged.', { entry: entry.path, severity: 'note', sharesCause: true });
    }
  },
};

export const jarNoContent: Rule<Jar> = {
  id: 'jar/no-content',
  class: 'schema_error',
  level: 'note',
  summary: 'The jar holds nothing but metadata.',
  why: 'That is right for a starter or a placeholder. Otherwise the build found no sources.',
  example: 'The jar holds nothing but metadata.',
  fix: 'If it should have classes, check the source folders of the build.',
  check({ tree }, report): void {
    if (
      tree.paths.every((path) =>
        /^META-INF\/(?:maven\/|(?:MANIFEST|LICENSE|NOTICE|DEPENDENCIES|INDEX)[^/]*$)/i.test(path),
      )
    )
      report('The jar holds nothing but metadata.');
  },
};
