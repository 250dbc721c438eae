import type { Rule } from '../../../rules/rule.js';
import { msg, quote } from '../../../text/message.js';
import { groupBy } from '../../../util/collections.js';
import { MAX_FIELD_LENGTH } from '../../../util/fields.js';
import type { Jar } from '../model.js';
import { attributeAt, isLibrary, mainAttribute } from '../model.js';
import { packageOf } from '../module-info.js';
import { ownerOf } from '../names.js';

const LOGGING_CONFIG =
  /^(?:logback(?:-test)?\.xml|log4j2(?:-test)?\.(?:xml|properties|json|ya?ml)|log4j\.(?:properties|xml))$/;
const POM = /^META-INF\/maven\/[^/]+\/[^/]+\/pom\.(?:xml|properties)$/;
const MAX_GROUPS = 200;

export const jarLoggingConfig: Rule<Jar> = {
  id: 'jar/logging-config',
  class: 'unwanted_content',
  level: 'warning',
  summary: 'A library has a configuration for Logback or Log4j at its root.',
  why: "It can take the place of the application's own.",
  example: 'logback.xml: The library configures logging for every application that uses it.',
  fix: 'Move the file to src/test/resources.',
  check(jar, report): void {
    for (const [path, entry] of isLibrary(jar) ? jar.tree.files : [])
      if (LOGGING_CONFIG.test(path))
        report('The library configures logging for every application that uses it.', { entry: entry.path });
  },
};

export const jarUnrelocatedDependency: Rule<Jar> = {
  id: 'jar/unrelocated-dependency',
  class: 'unwanted_content',
  level: 'warning',
  summary: "A library holds another organisation's artifact, with the classes under their own names.",
  why: 'Users who also depend on that artifact get whichever copy comes first on the class path.',
  example: 'com/other/A.class: The library holds classes of "com.other:lib" under their own names.',
  fix: 'Add a relocation for the package in the shade plug-in, or publish the jar without its dependencies.',
  check(jar, report, pkg): void {
    if (!isLibrary(jar) || /-(?:all|shaded|uber|jar-with-dependencies)\.jar$/i.test(pkg.fileName)) return;
    const poms = jar.tree.paths.filter((path) => POM.test(path)).map((path) => path.split('/').slice(2, 4));
    const [ownGroup] = poms.find(([, artifact]) => pkg.fileName.replace(/-\d.*|\.jar$/i, '') === artifact) ?? [];
    if (ownGroup === undefined) return;
    for (const [group, [first]] of [...groupBy(poms, ([name = '']) => name)].slice(0, MAX_GROUPS)) {
      if (ownerOf(group) === ownerOf(ownGroup)) continue;
      const folder = `${group.replaceAll('.', '/')}/`;
      const found = jar.classes.find(({ path }) => path.startsWith(folder));
      if (found)
        report(msg`The library holds classes of ${quote(first?.join(':'))} under their own names.`, {
          entry: found.entry.path,
          sharesCause: true,
        });
    }
  },
};

export const jarExportPackage: Rule<Jar> = {
  id: 'jar/export-package',
  class: 'schema_error',
  level: 'warning',
  summary: 'An OSGi bundle has none of the packages in `Export-Package`.',
  why: 'Other bundles resolve against it, and then fail with ClassNotFoundException.',
  example: 'META-INF/MANIFEST.MF:1: The bundle has none of the packages that it exports, such as "a.old".',
  fix: 'Correct `Export-Package`, or generate the manifest after shading.',
  check(jar, report): void {
    const header = mainAttribute(jar, 'export-package');
    const isSupplied = ['fragment-host', 'require-bundle', 'bundle-classpath'].some(
      (name) => mainAttribute(jar, name) !== undefined,
    );
    if (!header || isSupplied || jar.classes.length === 0) return;
    const names = header
      .replace(/"[^"]*"/g, '')
      .split(/[,;]/)
      .map((part) => part.trim())
      .filter((part) => part !== '' && !part.includes('='));
    const folders = new Set([...jar.visible].map(packageOf));
    // A very long header was cut when it was read, and a pattern or a variable was never expanded.
    const isKnown = header.length < MAX_FIELD_LENGTH && !/[*$]/.test(names.join());
    if (isKnown && !names.some((name) => folders.has(name.replaceAll('.', '/'))))
      report(
        msg`The bundle has none of the packages that it exports, such as ${quote(names[0])}.`,
        attributeAt(jar, 'export-package'),
      );
  },
};
