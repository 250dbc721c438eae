import type { Entry } from '../../../archive/entry.js';
import type { Rule } from '../../../rules/rule.js';
import { msg, quote } from '../../../text/message.js';
import { isModuleInfo, VERSIONED_FOLDER } from '../files.js';
import type { Jar } from '../model.js';
import { isForeignModule, isMultiRelease, readDescriptor } from '../model.js';

/** A module descriptor in a versioned folder that came with a dependency. */
function findForeignDescriptor(jar: Jar): { entry: Entry; name: string } | undefined {
  for (const entry of jar.tree.files.values()) {
    const info = isModuleInfo(entry) && VERSIONED_FOLDER.test(entry.path) ? readDescriptor(jar.tree, entry) : undefined;
    if (info && isForeignModule(jar, info)) return { entry, name: info.name };
  }
  return undefined;
}

export const jarMultiRelease: Rule<Jar> = {
  id: 'jar/multi-release',
  class: 'schema_error',
  level: 'warning',
  summary:
    'Classes under `META-INF/versions/` are ignored without `Multi-Release: true`. The attribute without such a folder is a note.',
  why: 'Newer versions of Java then run the classes that were meant for old ones.',
  example:
    'META-INF/MANIFEST.MF: Java ignores "META-INF/versions/11/a/New.class" and its like: the manifest lacks "Multi-Release: true".',
  fix: 'Add `Multi-Release: true` to the manifest, with no space after it.',
  check(jar, report): void {
    const { tree, classes } = jar;
    const details = { entry: jar.manifestEntry?.path };
    if (isMultiRelease(jar)) {
      if (!tree.some(VERSIONED_FOLDER))
        report('Multi-Release is true, but the jar has no META-INF/versions/.', {
          ...details,
          severity: 'note',
          fix: 'Check that the build packs the versioned classes, or remove the attribute.',
        });
      return;
    }
    const versioned = tree.paths.find((path) => VERSIONED_FOLDER.test(path) && path.endsWith('.class'));
    if (!versioned) return;
    const foreign = findForeignDescriptor(jar);
    // A class that shading has renamed and not moved would hide the original library's.
    const isUnmoved = classes.some(
      ({ versionedFor, isInPlace, state }) => versionedFor !== undefined && !isInPlace && state === 'sound',
    );
    if (foreign)
      report(
        msg`${quote(foreign.entry.path)} describes the module ${quote(foreign.name)}, which is not this jar's. Java ignores it.`,
        {
          ...details,
          fix: 'Exclude `META-INF/versions/*/module-info.class` when shading. Do not add `Multi-Release: true` before that: the jar would become that module.',
        },
      );
    else
      report(msg`Java ignores ${quote(versioned)} and its like: the manifest lacks "Multi-Release: true".`, {
        ...details,
        fix: isUnmoved
          ? 'Relocate the paths below `META-INF/versions/` too, and then add `Multi-Release: true`; or exclude that folder when shading.'
          : undefined,
      });
  },
};

export const jarVersionedClass: Rule<Jar> = {
  id: 'jar/versioned-class',
  class: 'schema_error',
  level: 'error',
  summary:
    'A class in `META-INF/versions/N/` needs a newer Java than N. One whose name differs from its path is a warning.',
  why: 'Java N takes the class in place of the base one, and fails to load it.',
  example: 'META-INF/versions/11/a/New.class: The class is for Java 11, but needs Java 17.',
  fix: 'Compile the classes of each folder with `--release` set to its number.',
  check(jar, report): void {
    for (const { entry, versionedFor, java, isInPlace, ownPath } of isMultiRelease(jar) ? jar.classes : []) {
      const details = { entry: entry.path, sharesCause: true };
      // Java reads no folder below 9.
      if (versionedFor === undefined || versionedFor < 9) continue;
      if (java > versionedFor) report(`The class is for Java ${versionedFor}, but needs Java ${java}.`, details);
      else if (!isInPlace && ownPath)
        report(msg`The class was renamed to ${quote(ownPath)}, but not moved.`, {
          ...details,
          severity: 'warning',
          fix: 'Add a relocation for each `META-INF/versions/N/` path in the shade plug-in, or exclude those classes.',
        });
    }
  },
};
